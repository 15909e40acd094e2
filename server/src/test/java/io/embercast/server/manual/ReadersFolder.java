package io.embercast.server.manual;

import io.embercast.graph.document.JsonText;
import io.embercast.server.cli.Run;
import io.embercast.server.storage.StoreSettings;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.sources.Fog;
import io.embercast.vdb.tools.Filters;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** Where one page's commands run: beside the examples, with small stand-ins for the files that a reader brings. */
record ReadersFolder(Path path) {
    private static final int MOST_PARTICLES = 6000;

    /** Copies the examples, with room for few particles. */
    void addExamples() throws IOException {
        FileSystemUtils.copyRecursively(Page.ROOT.resolve("examples"), resolve("examples"));
        try (DirectoryStream<Path> effects = Files.newDirectoryStream(resolve("examples"), "*.json")) {
            for (Path file : effects) {
                JsonNode effect = JsonText.parse(Files.readAllBytes(file));
                effect.get("nodes")
                        .valueStream()
                        .filter(node -> node.get("type").asString().equals("particleSystem"))
                        .forEach(node -> node.withObjectProperty("inputs").put("capacity", MOST_PARTICLES));
                Files.writeString(file, effect.toString());
            }
        }
    }

    /** Whatever a page writes, even an absolute path, it lies in this folder. */
    Path resolve(String written) {
        return path.resolve(written.replaceFirst("^[~/]+", ""));
    }

    void save(String name, String text) throws IOException {
        Files.createDirectories(resolve(name).getParent());
        Files.writeString(resolve(name), text);
    }

    /** Makes an input that is missing, if it is of a kind that readers have of their own. */
    void supply(String written) throws IOException {
        Path file = resolve(written);
        if (Files.exists(file)) {
            return;
        }
        if (written.endsWith("/")) {
            supply(written + "frame_1.vdb");
        } else if (written.endsWith("share/embercast")) {
            dataFolder(written);
        } else if (written.endsWith(".vdb")) {
            Files.createDirectories(file.getParent());
            Grid fog = Fog.sphere(1).toGrid(0.25).withName("density");
            VolumeFile.write(
                    file, List.of(fog, Filters.gradient(fog, Work.unwatched()).withName("vel")));
        } else if (written.matches(".*\\.(glb|npy)")) {
            Run.of("volume", "sphere", file, "--radius=40", "--center=0,40,0", "--voxel-size=10")
                    .succeeds();
        } else if (written.endsWith(".hdr")) {
            // Eight by four grey pixels, without run-length coding.
            Files.write(
                    file,
                    ("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 4 +X 8\n" + "\u0080".repeat(4 * 32))
                            .getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    /** As a server leaves it after its first start. */
    Path dataFolder(String written) throws IOException {
        Path folder = resolve(written);
        if (!Files.exists(folder)) {
            StoreSettings.from(Map.of())
                    .openDatabase(Files.createDirectories(folder))
                    .close();
        }
        return folder;
    }
}
