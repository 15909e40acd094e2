package io.embercast.server.cli;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Script;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.input.Step;
import io.embercast.graph.plan.Plan;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "probe",
        description = "Prints the values of formulas at one time, as a JSON array.",
        footer = "%nFormulas are written without their =. A particle system gives its count and its living"
                + " particles, in world space.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProbeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private EffectOptions effect;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The most particles to list for a system. Default: 1000.")
    private int limit = 1000;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FORMULA",
            description =
                    "Such as sparks.count, or sparks for its particles. Put -- before one that starts with a minus.")
    private List<String> formulas;

    @Override
    public Integer call() throws IOException {
        if (limit < 0) {
            throw new ParameterException(spec.commandLine(), "--limit must be 0 or more.");
        }
        double seconds = effect.seconds();
        LocalEffect local = effect.read();
        Plan plan = local.compile(formulas);
        List<Step> input = effect.input(local.effect());
        try (GlContext gl = GlContext.open();
                Playback playback = local.play(gl, plan, spec.commandLine().getErr())) {
            playback.follow(
                    Script.replaying(input, local.effect(), version -> EffectCompiler.compile(version, formulas)));
            playback.showExactly(seconds);
            spec.commandLine().getOut().println(playback.probe(limit));
            local.warn(playback, spec.commandLine().getErr());
        }
        return 0;
    }
}
