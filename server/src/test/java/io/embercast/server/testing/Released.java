package io.embercast.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What earlier releases left in the folder `compatibility`. */
public final class Released {
    public static final Path ROOT = Path.of(System.getProperty("embercast.root"));
    private static final Path FOLDER = ROOT.resolve("compatibility");

    private Released() {}

    /** The folder of each release's fixtures. */
    public static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER.resolve("releases"))) {
            return folders.sorted().toList();
        }
    }

    /** Checks that each line of a list is still among the present names. */
    public static void expectKept(String list, Collection<String> present) throws IOException {
        Path file = FOLDER.resolve("names/" + list + ".txt");
        var names = new TreeSet<>(present);
        List<String> gone = Files.readAllLines(file).stream()
                .filter(name -> !names.contains(name))
                .toList();
        assertThat(gone)
                .as("released, and now gone or changed: see docs/compatibility.md")
                .isEmpty();
        if (System.getenv("EMBERCAST_UPDATE_NAMES") != null) {
            Files.write(file, names);
        }
        assertThat(file).isNotEmptyFile();
    }
}
