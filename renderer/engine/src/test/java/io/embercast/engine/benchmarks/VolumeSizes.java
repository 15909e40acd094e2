package io.embercast.engine.benchmarks;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.Inspector;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.ReadyScenes;
import io.embercast.graph.edits.EditJson;
import io.embercast.graph.edits.Editor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.files.VolumeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.joml.SimplexNoise;
import org.joml.Vector3f;
import tools.jackson.databind.JsonNode;

/**
 * Measures what the size of a volume costs. Arguments: {@code read FILE}, {@code puffs FOLDER}, or {@code cloud FOLDER}.
 */
public final class VolumeSizes {
    private VolumeSizes() {}

    public static void main(String[] arguments) throws IOException {
        Path path = Path.of(arguments[1]);
        switch (arguments[0]) {
            case "read" -> read(path);
            case "puffs" -> Timing.print(Map.of("near", puffs(path, 72), "far", puffs(path, 10_000)));
            default -> cloud(path);
        }
    }

    private static void read(Path file) {
        IntConsumer reading = run -> VolumeFile.open(file).read("density");
        Timing.print(Map.of("first", Timing.of(0, 1, reading), "later", Timing.of(1, 5, reading)));
    }

    /** Two balls, 64 voxels wide and so many apart along every axis, with a different density in each voxel. */
    private static Map<String, Double> puffs(Path folder, int voxelsApart) throws IOException {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        fill(tree, Coord.ZERO, 32, 32, 32);
        fill(tree, new Coord(voxelsApart, voxelsApart, voxelsApart), 32, 32, 32);
        return measure(
                tree,
                folder.resolve("puffs.vdb"),
                " {'putNode': {'name': 'eye', 'type': 'camera', 'inputs': {'position': [-30, 0, 110]}}}");
    }

    private static void cloud(Path folder) throws IOException {
        Tree tree = new Tree(ValueType.FLOAT.of(0));
        fill(tree, Coord.ZERO, 424, 240, 304);
        Timing.print(measure(tree, folder.resolve("cloud.vdb"), ""));
    }

    /** A lumpy ellipsoid with these radii. */
    private static void fill(Tree tree, Coord center, int width, int height, int depth) {
        List<Coord> origins = new ArrayList<>();
        for (int x = -width; x < width; x += Leaf.WIDTH) {
            for (int y = -height / 8 * 8; y < height; y += Leaf.WIDTH) {
                for (int z = -depth / 8 * 8; z < depth; z += Leaf.WIDTH) {
                    origins.add(new Coord(x, y, z));
                }
            }
        }
        origins.parallelStream()
                .map(origin -> {
                    Leaf leaf = new Leaf(center.plus(origin.x(), origin.y(), origin.z()), ValueType.FLOAT);
                    for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                        Vector3f at = new Vector3f(
                                        origin.x() + (slot >> 6),
                                        origin.y() + ((slot >> 3) & 7),
                                        origin.z() + (slot & 7))
                                .div(width, height, depth);
                        float inside = 0.82f - at.length();
                        for (int octave = 0; octave < 3 && Math.abs(inside) < 0.2; octave++) {
                            float scale = 2.2f * (float) Math.pow(2.8, octave);
                            inside += 0.45f
                                    / scale
                                    * Math.abs(
                                            SimplexNoise.noise(at.x * scale, at.y * scale * 0.6f, at.z * scale * 0.7f));
                        }
                        if (inside > 0) {
                            leaf.set(slot, 0, Math.min(30 * inside, 1 + inside));
                            leaf.activeMask().set(slot, true);
                        }
                    }
                    return leaf;
                })
                .filter(leaf -> leaf.activeMask().countOn() > 0)
                .toList()
                .forEach(tree::put);
    }

    private static Map<String, Double> measure(Tree tree, Path file, String edits) throws IOException {
        VolumeFile.write(file, List.of(new Grid("density", tree, Transform.IDENTITY, GridClass.FOG_VOLUME)));
        JsonNode inspected = Inspector.inspect(file, "benchmark");
        Effect effect = Editor.apply(
                ReadyScenes.forAsset("x", "x", inspected),
                edits.isEmpty() ? List.of() : EditJson.read(Rig.json("[" + edits + "]")));
        long before = System.nanoTime();
        try (GlContext gl = GlContext.open();
                Player player = new Player(gl, effect, new AssetFiles(Map.of("voxels", file)), 0)) {
            player.frameAt(0);
            double firstSeconds = (System.nanoTime() - before) / 1e9;
            player.savePicture(Path.of(file.toString().replace(".vdb", ".png")));
            return Map.of(
                    "activeVoxels",
                    inspected.at("/grids/0/activeVoxels").asDouble(),
                    "firstSeconds",
                    firstSeconds,
                    "frameMilliseconds",
                    player.timeFrames(1, 5).milliseconds(),
                    "problems",
                    (double) player.playback().problems().size(),
                    "megabytes",
                    (double) (Texture.bytesInUse() - Player.PICTURE_BYTES) / 1e6);
        } finally {
            Files.delete(file);
        }
    }
}
