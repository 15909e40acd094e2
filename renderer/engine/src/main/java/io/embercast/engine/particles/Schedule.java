package io.embercast.engine.particles;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Emitter;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Works out on the CPU, in double precision, when an emitter's particles are born. */
final class Schedule {
    /** A 32-bit time that is meant to fall on a step may miss it by this much, and a little more when it is large. */
    private static final double SLACK_STEPS = 1e-4;

    private static final double FLOAT_ERROR = 2e-7;
    private static final double SHORTEST_INTERVAL_STEPS = 1.0 / 16;

    private final String key;
    private final Emitter emitter;
    private final List<Tape.Slot> inputs;
    private final int stepsPerSecond;

    Schedule(String key, Emitter emitter, Tape tape, int stepsPerSecond) {
        this.key = key;
        this.emitter = emitter;
        this.stepsPerSecond = stepsPerSecond;
        inputs = emitter.inputs().stream().map(tape::add).toList();
    }

    /**
     * Gives the births of one step.
     *
     * @param ownStep counted from the system's first, which has no length
     * @param states what emitters carry from step to step
     */
    void births(long ownStep, Map<String, Double> states, Consumer<Births> births) {
        if (emitter instanceof Emitter.Continuous && ownStep > 0) {
            states.put(key, flow(states.getOrDefault(key, 0.0), births));
        } else if (emitter instanceof Emitter.Bursts) {
            bursts(ownStep, births);
        } else if (emitter instanceof Emitter.Triggered triggered) {
            boolean isOn = inputs.get(1).isTrue();
            boolean wasOn = states.getOrDefault(key, 0.0) != 0;
            states.put(key, isOn ? 1.0 : 0.0);
            if (isOn && (!wasOn || triggered.trigger().type() == Type.EVENT)) {
                births.accept(new Births(Births.countOf(inputs.get(0).get()), 0, 0));
            }
        }
    }

    /** A particle is born each time that the running total passes a whole number. Returns the fraction left over. */
    private double flow(double fraction, Consumer<Births> births) {
        double added = Math.min((double) inputs.get(0).get() / stepsPerSecond, 1 << 30);
        if (!(added > 0)) {
            return fraction;
        }
        if (Math.abs(added - Math.rint(added)) < added * FLOAT_ERROR) {
            added = Math.rint(added);
        }
        int count = Births.countOf(fraction + added + 1e-7);
        births.accept(new Births(count, (float) (1 - (1 - fraction) / added), (float) (1 / added)));
        return fraction + added - count;
    }

    private void bursts(long step, Consumer<Births> births) {
        double first = Math.max(0, (double) inputs.get(1).get() * stepsPerSecond);
        double interval =
                Math.max(SHORTEST_INTERVAL_STEPS, (double) inputs.get(2).get() * stepsPerSecond);
        double times = inputs.get(3).get() >= 1 ? inputs.get(3).get() : Double.POSITIVE_INFINITY;
        // The step's own bursts come after the previous step's end, so start just before that.
        for (long n = (long) Math.max(0, Math.floor((step - 1 - first) / interval)); n < times; n++) {
            double at = n == 0 ? first : first + n * interval;
            double slack = Math.min(0.25, SLACK_STEPS + at * FLOAT_ERROR);
            double bornIn = Math.ceil(at - slack);
            if (!(bornIn <= step)) {
                return;
            }
            if (bornIn == step) {
                births.accept(new Births(
                        Births.countOf(inputs.get(0).get()), step - at < slack ? 0 : (float) (step - at), 0));
            }
        }
    }
}
