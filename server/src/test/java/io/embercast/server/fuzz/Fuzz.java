package io.embercast.server.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What `scripts/fuzz` gives to Jazzer, which finds these methods by their names. */
public final class Fuzz {
    private static Target target;
    private static Path scratch;

    private Fuzz() {}

    /** Writes each target's seeds under a folder, and prints the targets' names. */
    public static void main(String[] args) throws Exception {
        for (Target each : Target.values()) {
            Path inputs = Files.createDirectories(Path.of(args[0], each.word(), "inputs"));
            List<byte[]> seeds = each.seeds();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(inputs.resolve("seed-" + i), seeds.get(i));
            }
            System.out.println(each.word());
        }
    }

    /** Takes a target's name. It may write in the working folder. */
    public static void fuzzerInitialize(String[] args) throws Exception {
        target = Target.valueOf(args[0].toUpperCase(Locale.ROOT));
        scratch = Files.createTempDirectory(Path.of("").toAbsolutePath(), "scratch");
        // Jazzer instruments classes as they load, which would otherwise use up a short run's time.
        for (byte[] seed : target.seeds()) {
            target.refusalOf(seed, scratch);
        }
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        target.refusalOf(bytes, scratch);
    }
}
