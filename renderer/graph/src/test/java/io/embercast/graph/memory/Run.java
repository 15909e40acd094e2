package io.embercast.graph.memory;

import io.embercast.graph.Effects;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.plan.Signals;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Steps an effect's signals at 60 a second, and reads one formula. */
public final class Run {
    final Memory memory;
    private final Tape tape = new Tape();
    private final Tape.Slot value;
    private final Supplier<String> text;
    private long step = -1;

    public Run(Effect effect, String formula) {
        Plan plan = EffectCompiler.compile(effect, List.of(formula));
        memory = new Memory(plan.cells());
        Probe probe = plan.probes().get(0);
        value = tape.add(probe instanceof Probe.Numeric numeric ? numeric.value() : Expr.ZERO);
        text = probe instanceof Probe.Text it ? it.text().on(tape) : () -> "not a text";
    }

    static Run of(String formula) {
        return of("", formula);
    }

    static Run of(String nodes, String formula) {
        return new Run(Effects.nodes(nodes), formula);
    }

    /** Carries on from where another run is. */
    Run after(Run other) {
        memory.restore(other.memory.save());
        step = other.step;
        return this;
    }

    /** Steps on to a time. */
    public float[] vectorAt(double seconds) {
        while (step < Math.floor(seconds * 60 + 1e-4)) {
            memory.tape().set(Signals.TIME, (float) (++step / 60.0));
            memory.step(step);
        }
        tape.set(Signals.TIME, (float) seconds);
        tape.set(Signals.SINCE_STEP, (float) Math.max(0, seconds - step / 60.0));
        memory.showOn(tape);
        tape.run();
        return value.toArray();
    }

    public String textAt(double seconds) {
        vectorAt(seconds);
        return text.get();
    }

    double at(double seconds) {
        return vectorAt(seconds)[0];
    }

    /** The steps of the first three seconds in which the value is true. */
    List<Integer> firings() {
        return IntStream.rangeClosed(0, 180)
                .filter(i -> at(i / 60.0) != 0)
                .boxed()
                .toList();
    }
}
