package io.embercast.graph.memory;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Cell;
import java.nio.FloatBuffer;
import java.util.List;

/** A delay's past values, in a ring. In place of one that is infinite or NaN it repeats the last. */
final class DelayStore extends Store {
    private final Cell.Delay delay;
    private final float[] initial;
    private final float[] ring;
    /** Where the newest value starts. The oldest follows it. */
    private int newest;

    DelayStore(Cell.Delay delay, Tape tape) {
        super(delay, List.of(delay.value()), tape);
        this.delay = delay;
        Expr given = delay.initial();
        initial = given == null ? new float[now.length] : Tape.evaluate(given);
        for (int i = 0; i < initial.length; i++) {
            initial[i] = Float.isFinite(initial[i]) ? initial[i] : 0;
        }
        ring = new float[(delay.steps() + 1) * now.length];
    }

    /** In a loop, this comes before any cell's step: what it gives was taken in at least a step ago. */
    void give() {
        if (!isStarted) {
            fill(initial);
        }
        show(after(after(newest)));
    }

    @Override
    void step(boolean mayFire) {
        boolean isSound = compute();
        if (!isStarted) {
            fill(initial);
        }
        int last = newest;
        newest = after(newest);
        for (int i = 0; i < now.length; i++) {
            ring[newest + i] = isSound ? input(i) : ring[last + i];
        }
        if (!delay.isInLoop()) {
            if (!isStarted && delay.initial() == null) {
                System.arraycopy(ring, newest, now, 0, now.length);
                fill(now);
            }
            show(after(newest));
        }
        isStarted |= isSound || delay.isInLoop() || delay.initial() != null;
    }

    private void show(int start) {
        System.arraycopy(isStarted ? now : ring, isStarted ? 0 : start, before, 0, now.length);
        System.arraycopy(ring, start, now, 0, now.length);
        publish();
    }

    private void fill(float[] value) {
        for (int start = 0; start < ring.length; start += value.length) {
            System.arraycopy(value, 0, ring, start, value.length);
        }
    }

    private int after(int start) {
        return (start + now.length) % ring.length;
    }

    @Override
    int savedFloats() {
        return super.savedFloats() + ring.length;
    }

    /** The newest value first. */
    @Override
    void save(FloatBuffer saved) {
        super.save(saved);
        for (int back = 0; back < ring.length; back += now.length) {
            saved.put(ring, Math.floorMod(newest - back, ring.length), now.length);
        }
    }

    /** A delay that an edit has lengthened repeats the oldest value that it knows. */
    @Override
    void restore(FloatBuffer saved) {
        super.restore(saved);
        for (int back = 0; back < ring.length; back += now.length) {
            saved.position(Math.min(saved.position(), saved.limit() - now.length));
            saved.get(ring, Math.floorMod(newest - back, ring.length), now.length);
        }
    }
}
