package io.embercast.engine.benchmarks;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/**
 * Times whole frames of an effect, from 1 s on, and saves the picture at 1 s. Arguments: the effect's file, the number
 * of frames, the PNG to write, and any edits.
 */
public final class Frames {
    private Frames() {}

    public static void main(String[] arguments) throws IOException {
        String[] edits = Arrays.copyOfRange(arguments, 3, arguments.length);
        int frames = Integer.parseInt(arguments[1]);
        try (GlContext gl = GlContext.open();
                Player player = new Player(gl, Player.effect(arguments[0], edits), AssetFiles.NONE, 0)) {
            player.frameAt(1);
            player.savePicture(Path.of(arguments[2]));
            Timing frame = player.timeFrames(frames / 3, frames);
            Timing.print(Map.of("renderer", gl.rendererName(), "frame", frame, "megabytes", residentMegabytes()));
        }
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
