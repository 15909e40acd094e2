package io.embercast.engine.benchmarks;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.graph.document.Effect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Times whole frames of an effect, from 1 s on, and saves the picture at 1 s. Arguments: the effect's file, the number
 * of frames, the PNG to write, and any edits.
 */
public final class Frames {
    private Frames() {}

    public static void main(String[] arguments) throws IOException {
        String[] edits = Arrays.copyOfRange(arguments, 3, arguments.length);
        Effect effect = Player.effect(arguments[0], edits);
        int frames = Integer.parseInt(arguments[1]);
        try (GlContext gl = GlContext.open();
                Player player = new Player(gl, effect, inCorpus(effect), 0)) {
            player.frameAt(1);
            player.savePicture(Path.of(arguments[2]));
            Timing frame = player.timeFrames(frames / 3, frames);
            Timing.print(Map.of("renderer", gl.rendererName(), "frame", frame, "megabytes", residentMegabytes()));
        }
    }

    /** The paths of a benchmark's assets start at the folder of third-party files. */
    private static AssetFiles inCorpus(Effect effect) {
        Map<String, Path> paths = new HashMap<>();
        effect.assets()
                .forEach((name, path) -> paths.put(
                        name,
                        Path.of(
                                requireNonNull(System.getenv("EMBERCAST_CORPUS"), "EMBERCAST_CORPUS is not set"),
                                path)));
        return new AssetFiles(paths);
    }

    /** With a software renderer, this holds the GPU's memory too. */
    private static double residentMegabytes() throws IOException {
        String line = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(it -> it.startsWith("VmRSS:"))
                .findFirst()
                .orElseThrow();
        return Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6;
    }
}
