package io.embercast.server.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Folders that go when the process ends. */
final class Scratch {
    private Scratch() {}

    static Path folder() throws IOException {
        Path folder = Files.createTempDirectory("embercast-");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder.toFile()), "clean-up"));
        return folder;
    }

    private static void delete(File file) {
        Stream.ofNullable(file.listFiles()).flatMap(Stream::of).forEach(Scratch::delete);
        file.delete();
    }
}
