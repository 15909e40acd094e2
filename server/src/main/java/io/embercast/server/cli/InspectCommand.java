package io.embercast.server.cli;

import io.embercast.engine.assets.Inspector;
import io.embercast.graph.document.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "inspect", description = "Describes a volume or an image, as JSON.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "ASSET")
    private Path file;

    @Override
    public Integer call() throws IOException {
        spec.commandLine().getOut().println(JsonText.pretty(Inspector.inspect(file, file.toString())));
        return 0;
    }
}
