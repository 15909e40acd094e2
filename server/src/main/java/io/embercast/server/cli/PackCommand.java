package io.embercast.server.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "pack", description = "Puts an effect and its assets into one zip, which opens anywhere.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "An effect, or an asset, which gets a ready scene.")
    private Path file;

    @Option(names = "--out", paramLabel = "X.zip", required = true, description = "Missing folders are made.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
            throw new ParameterException(spec.commandLine(), "--out must end in .zip.");
        }
        LocalEffect local = LocalEffect.read(file, Map.of());
        local.compile(List.of());
        local.packInto(out);
        return 0;
    }
}
