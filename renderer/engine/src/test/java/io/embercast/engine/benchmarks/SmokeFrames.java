package io.embercast.engine.benchmarks;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.images.ImageReader;
import io.embercast.engine.images.ImageWriter;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times one orbit of a plume in Embercast and in {@code vdb_render}, and compares their pictures. Arguments: the plume's
 * file, and a folder for the pictures.
 */
public final class SmokeFrames {
    private static final int FRAMES = 24;
    private static final int PEER_FRAMES = 6;
    private static final double DEGREES_PER_SECOND = 360.0 / FRAMES * 60;
    private static final Pattern TRACED = Pattern.compile("(?s)ray-tracing.*?completed in ([\\d.]+) sec");

    private SmokeFrames() {}

    public static void main(String[] arguments) throws Exception {
        AssetFiles files = new AssetFiles(Map.of("plume", Path.of(arguments[0])));
        Path folder = Path.of(arguments[1]);
        Map<String, Object> result = new LinkedHashMap<>();
        try (GlContext gl = GlContext.open();
                Player ours = play(gl, files, DEGREES_PER_SECOND, 0, 1);
                Player relit = play(gl, files, DEGREES_PER_SECOND, 97, 1);
                Player fine = play(gl, files, DEGREES_PER_SECOND, 0, 0.25)) {
            result.put("movingCamera", ours.timeFrames(FRAMES, FRAMES));
            result.put("movingLight", relit.timeFrames(4, FRAMES));
            List<Double> peerMilliseconds = new ArrayList<>();
            List<Double> againstFine = new ArrayList<>();
            List<Double> againstPeer = new ArrayList<>();
            for (int i = PEER_FRAMES - 1; i >= 0; i--) {
                double seconds = (double) i * FRAMES / PEER_FRAMES / 60;
                Image8 picture = ours.frameAt(seconds);
                againstFine.add(decibels(picture, fine.frameAt(seconds)));
                peerMilliseconds.add(
                        runPeer(arguments[0], seconds * DEGREES_PER_SECOND, folder.resolve("smoke-vdb_render.exr")));
                Image8 theirs = toSrgb((ImageF) ImageReader.read(folder.resolve("smoke-vdb_render.exr")));
                againstPeer.add(decibels(picture, theirs));
                ours.savePicture(folder.resolve("smoke-embercast.png"));
                Files.write(folder.resolve("smoke-vdb_render.png"), ImageWriter.png(theirs));
            }
            result.put("peerMilliseconds", peerMilliseconds);
            result.put("decibelsAgainstQuarterStep", Collections.min(againstFine));
            result.put("decibelsAgainstPeer", Collections.min(againstPeer));
        }
        Timing.print(result);
    }

    private static Player play(
            GlContext gl, AssetFiles files, double cameraSpeed, double lightSpeed, double stepVoxels) {
        Effect effect = Rig.file("benchmarks/effects/smoke.json");
        for (Map.Entry<String, Double> value : Map.of(
                        "cameraSpeed", cameraSpeed, "lightSpeed", lightSpeed, "stepVoxels", stepVoxels)
                .entrySet()) {
            effect = new Edit.SetParameter(
                            value.getKey(), Rig.json(value.getValue().toString()))
                    .applyTo(effect);
        }
        return new Player(gl, effect, files, 0);
    }

    /** Its own figure for the ray tracing alone. Its field of view is horizontal, and a gain of 0 gives true shadows. */
    private static double runPeer(String plume, double degrees, Path picture) throws Exception {
        double angle = Math.toRadians(degrees);
        String eye = (-7.4 + 140 * Math.sin(angle)) + ",40.5," + (0.5 + 140 * Math.cos(angle));
        double fieldOfView = 2 * Math.toDegrees(Math.atan(Math.tan(Math.toRadians(22.5)) * 16 / 9));
        List<String> command =
                new ArrayList<>(List.of("vdb_render", plume, picture.toString(), "-v", "-res", "1280x720"));
        command.addAll(List.of("-t", eye, "-lookat", "-7.4,40.5,0.5", "-fov", Double.toString(fieldOfView)));
        command.addAll(List.of("-light", "1,1,0,0.7,0.7,0.7", "-absorb", "0.1,0.1,0.1", "-scatter", "1.5,1.5,1.5"));
        command.addAll(List.of("-step", "1", "-gain", "0"));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher time = TRACED.matcher(printed);
        if (process.waitFor() != 0 || !time.find()) {
            throw new IOException("vdb_render failed: " + printed);
        }
        return 1000 * Double.parseDouble(time.group(1));
    }

    private static Image8 toSrgb(ImageF linear) {
        Image8 image = Image8.allocate(linear.width(), linear.height());
        for (int i = 0; i < image.rgba().limit(); i++) {
            double value = i % 4 == 3 ? 1 : Math.min(linear.rgba().get(i), 1);
            double encoded = value < 0.0031308 ? 12.92 * value : 1.055 * Math.pow(value, 1 / 2.4) - 0.055;
            image.rgba().put(i, (byte) Math.round(255 * encoded));
        }
        return image;
    }

    /** Peak signal to noise in sRGB, over the pixels that are not black in both, so that empty sky does not help. */
    private static double decibels(Image8 one, Image8 other) {
        double squares = 0;
        long count = 0;
        for (int i = 0; i < one.rgba().limit(); i++) {
            int a = one.rgba().get(i) & 0xff;
            int b = other.rgba().get(i) & 0xff;
            if (i % 4 < 3 && a + b > 0) {
                squares += (a - b) * (a - b);
                count++;
            }
        }
        return 10 * Math.log10(255.0 * 255 * (double) count / squares);
    }
}
