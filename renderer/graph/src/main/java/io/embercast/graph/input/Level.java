package io.embercast.graph.input;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Channel;
import java.util.List;
import java.util.stream.IntStream;

/** The numbers of one channel, now and a step ago. */
final class Level {
    private final boolean isEvent;
    private final Term.Signal[] nowSignals;
    private final Term.Signal[] beforeSignals;
    private final float[] now;
    private final float[] before;
    private long changedStep = Long.MIN_VALUE;

    Level(Channel channel) {
        int width = channel.type().width();
        isEvent = channel.type() == Type.EVENT;
        nowSignals = IntStream.range(0, width).mapToObj(channel::now).toArray(Term.Signal[]::new);
        beforeSignals = IntStream.range(0, width).mapToObj(channel::before).toArray(Term.Signal[]::new);
        now = new float[width];
        before = new float[width];
    }

    float get(int component) {
        return now[component];
    }

    /** Moves to a value in the course of a step. */
    void set(long step, double... values) {
        if (step != changedStep) {
            System.arraycopy(now, 0, before, 0, now.length);
            changedStep = step;
        }
        for (int i = 0; i < values.length; i++) {
            now[i] = (float) values[i];
        }
        if (step <= 0) {
            settle();
        }
    }

    void set(long step, List<Float> values) {
        set(step, values.stream().mapToDouble(Float::doubleValue).toArray());
    }

    /** Makes the last change a jump, with no way between. */
    void settle() {
        System.arraycopy(now, 0, before, 0, now.length);
    }

    void fire(long step) {
        set(step, 1);
    }

    void showOn(Tape tape, long step) {
        for (int i = 0; i < now.length; i++) {
            tape.set(nowSignals[i], isEvent && step != changedStep ? 0 : now[i]);
            tape.set(beforeSignals[i], step == changedStep ? before[i] : now[i]);
        }
    }
}
