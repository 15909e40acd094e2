package io.embercast.server.cli;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.graph.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Checks an effect and the assets that it uses, and names every fault.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "An effect or an asset.")
    private Path file;

    @Override
    public Integer call() throws IOException {
        LocalEffect local = LocalEffect.read(file, Map.of());
        Plan plan = local.compile(List.of());
        if (!local.effect().assets().isEmpty() || !plan.scene().codes().isEmpty()) {
            // Only loading an asset shows that it suits its use, and only a driver compiles GLSL.
            try (GlContext gl = GlContext.open();
                    Playback playback = local.play(gl, plan, spec.commandLine().getErr())) {
                local.warn(playback, spec.commandLine().getErr());
            }
        }
        spec.commandLine().getOut().println(file + " is valid.");
        return 0;
    }
}
