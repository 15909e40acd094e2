package io.embercast.engine.exports;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file beside its place and then moves it there, so that nobody finds it half written. */
public final class WholeFile {
    public interface Content {
        void writeTo(OutputStream output) throws IOException;
    }

    private WholeFile() {}

    public static void write(Path file, Content content) throws IOException {
        Path partial = partialOf(file);
        try {
            try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(partial))) {
                content.writeTo(output);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    public static void write(Path file, byte[] content) throws IOException {
        write(file, output -> output.write(content));
    }

    static Path partialOf(Path file) {
        Path partial =
                file.resolveSibling(".embercast-" + ProcessHandle.current().pid() + ".part");
        // For a command that is ended with Ctrl-C.
        partial.toFile().deleteOnExit();
        return partial;
    }
}
