package io.embercast.graph.memory;

import io.embercast.graph.Effects;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.StepJson;
import java.util.List;
import java.util.stream.IntStream;

/** Steps an effect's signals at 60 a second, and reads one formula. */
public final class Run {
    private final SignalRun run;

    public Run(Effect effect, String formula) {
        this(effect, formula, "[]");
    }

    /** With these steps of input, in JSON with single quotes. */
    public Run(Effect effect, String formula, String steps) {
        run = new SignalRun(
                EffectCompiler.compile(effect, List.of(formula)),
                new InputLog(StepJson.readAll(Effects.json(steps), "Test")));
    }

    static Run of(String formula) {
        return of("", formula);
    }

    static Run of(String nodes, String formula) {
        return new Run(Effects.nodes(nodes), formula);
    }

    /** Carries on from where another run is. */
    Run after(Run other) {
        run.takeOver(other.run);
        return this;
    }

    /** Steps on to a time. */
    public float[] vectorAt(double seconds) {
        return run.read(0, seconds);
    }

    public String textAt(double seconds) {
        return run.readText(0, seconds);
    }

    public double at(double seconds) {
        return vectorAt(seconds)[0];
    }

    /** The steps of the first three seconds in which the value is true. */
    public List<Integer> firings() {
        return IntStream.rangeClosed(0, 180)
                .filter(i -> at(i / 60.0) != 0)
                .boxed()
                .toList();
    }
}
