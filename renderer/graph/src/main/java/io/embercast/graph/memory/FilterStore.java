package io.embercast.graph.memory;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Cell;

/** A filter's state. It sits out a step that would make any of it infinite or NaN. */
final class FilterStore extends Store {
    private final boolean isEvent;

    FilterStore(Cell.Filter filter, Tape tape) {
        super(filter, filter.next(), tape);
        isEvent = filter.isEvent();
    }

    @Override
    void step(boolean mayFire) {
        System.arraycopy(now, 0, before, 0, now.length);
        boolean isSound = compute();
        if (isSound) {
            for (int i = 0; i < now.length; i++) {
                now[i] = input(i);
            }
            if (!isStarted) {
                System.arraycopy(now, 0, before, 0, now.length);
            }
            isStarted = true;
        }
        if (isEvent && !(isSound && mayFire)) {
            now[0] = 0;
        }
        publish();
    }
}
