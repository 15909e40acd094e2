package io.embercast.server.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where commands write. */
final class OutputFiles {
    private OutputFiles() {}

    /** Makes a file's folder. Call it before the work, so that a path that cannot be written costs no time. */
    static void prepare(Path out) throws IOException {
        if (Files.isDirectory(out)) {
            throw new IOException(out + " is a folder.");
        }
        Path folder = requireNonNull(out.toAbsolutePath().getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new IOException("Cannot write " + out + ": the folder " + folder + " cannot be made.", e);
        }
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
    }
}
