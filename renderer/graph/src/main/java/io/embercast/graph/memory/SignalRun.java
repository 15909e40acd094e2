package io.embercast.graph.memory;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Tape;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Senses;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.plan.Signals;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Steps a plan's signals without a GPU, and reads its probes. Every particle system counts as empty. */
public final class SignalRun {
    private final Memory memory;
    private final Senses senses = new Senses();
    private final Tape tape = new Tape();
    private final Map<Integer, Tape.Slot> numbers = new HashMap<>();
    private final Map<Integer, Supplier<String>> texts = new HashMap<>();
    private final int stepsPerSecond;
    private long step = -1;

    public SignalRun(Plan plan, InputLog input) {
        memory = new Memory(plan.cells());
        stepsPerSecond = plan.scene().stepsPerSecond();
        senses.follow(input);
        for (int i = 0; i < plan.probes().size(); i++) {
            if (plan.probes().get(i) instanceof Probe.Numeric numeric) {
                numbers.put(i, tape.add(numeric.value()));
            } else if (plan.probes().get(i) instanceof Probe.Text text) {
                texts.put(i, text.text().on(tape));
            }
        }
    }

    /** Carries on from where a run of another plan is. */
    public void takeOver(SignalRun other) {
        memory.restore(other.memory.save());
        step = other.step;
    }

    /** Steps on to a time, and reads a probe there. */
    public float[] read(int probe, double seconds) {
        runTo(seconds);
        return requireNonNull(numbers.get(probe)).toArray();
    }

    public String readText(int probe, double seconds) {
        runTo(seconds);
        return requireNonNull(texts.get(probe)).get();
    }

    /** The same work as the engine does for signals. Time only goes forwards. */
    public void runTo(double seconds) {
        while (step < Math.floor(seconds * stepsPerSecond + 1e-4)) {
            step++;
            show(memory.tape(), (double) step / stepsPerSecond);
            memory.step(step);
        }
        show(tape, seconds);
        memory.showOn(tape);
        tape.run();
    }

    private void show(Tape on, double seconds) {
        Signals.setClock(on, step, seconds, stepsPerSecond);
        senses.showOn(on, step, stepsPerSecond);
    }
}
