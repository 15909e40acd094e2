package io.embercast.server.cli;

import io.embercast.server.bundles.Packing;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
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

    @Option(names = "--out", paramLabel = "X.zip", required = true)
    private Path out;

    @Override
    public Integer call() throws IOException {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
            throw new ParameterException(spec.commandLine(), "--out must end in .zip.");
        }
        LocalEffect local = LocalEffect.read(file, Map.of());
        local.compile(List.of());
        var sources = new HashMap<String, Packing.Source>();
        local.files()
                .paths()
                .forEach((name, path) -> sources.put(
                        name,
                        new Packing.Source(path, String.valueOf(path.normalize().getFileName()))));
        var packing = new Packing(local.effect(), sources);
        OutputFiles.prepare(out);
        Path partial =
                out.resolveSibling(".embercast-" + ProcessHandle.current().pid() + ".part");
        partial.toFile().deleteOnExit();
        try (var output = new BufferedOutputStream(Files.newOutputStream(partial))) {
            packing.writeTo(output);
        }
        Files.move(partial, out, StandardCopyOption.ATOMIC_MOVE);
        return 0;
    }
}
