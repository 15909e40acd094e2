package io.embercast.server.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Puts files in place so that a power cut leaves them whole or absent. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Both paths must be on one file system. */
    public static void move(Path finished, Path target) throws IOException {
        flush(finished);
        Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE);
        flush(Objects.requireNonNull(target.getParent()));
    }

    /** A second name where the file system has them, which costs no time and no room. */
    public static void linkOrCopy(Path file, Path target) throws IOException {
        try {
            Files.createLink(target, file);
        } catch (FileSystemException | UnsupportedOperationException noLinks) {
            Files.copy(file, target);
        }
    }

    private static void flush(Path fileOrFolder) throws IOException {
        try (var channel = FileChannel.open(fileOrFolder)) {
            channel.force(true);
        }
    }
}
