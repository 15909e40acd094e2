package io.embercast.engine.volumes;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Statistics;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.files.VolumeFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes volume files for tests, and plays them in the flat scene. */
final class Voxels {
    /** Lights the scene with nothing, since a scene without lights gets some. */
    static final String DARK = "'off': {'type': 'ambientLight', 'inputs': {'intensity': 0}},";

    /** As the flat scene, but white, so that a pixel is what the fog lets through. */
    static final String BACKLIT = Rig.FLAT_SCENE.replace("'background': 0", "'background': 1") + DARK;

    private final Path folder;
    private final Map<String, Path> files = new HashMap<>();

    Voxels(Path folder) {
        this.folder = folder;
    }

    /** A cube of one value around the origin, with voxels that add up to its side. */
    static Grid cube(double side, int voxels, double value) {
        double voxel = side / voxels;
        double corner = (voxel - side) / 2;
        return filled(
                CoordBox.cube(Coord.ZERO, voxels),
                Transform.ofVoxelSize(new Vec3(voxel, voxel, voxel), new Vec3(corner, corner, corner)),
                ValueType.FLOAT.of(0),
                at -> ValueType.FLOAT.of(value));
    }

    /** A grid called density, of a function of the world. Only the voxels that differ from the background are active. */
    static Grid filled(CoordBox box, Transform transform, Value background, Function<Vec3, Value> values) {
        Tree tree = new Tree(background);
        Accessor voxels = tree.accessor();
        for (int x = box.min().x(); x <= box.max().x(); x++) {
            for (int y = box.min().y(); y <= box.max().y(); y++) {
                for (int z = box.min().z(); z <= box.max().z(); z++) {
                    Value value = values.apply(transform.worldFromIndex(new Vec3(x, y, z)));
                    if (!value.equals(background)) {
                        voxels.set(
                                x,
                                y,
                                z,
                                value,
                                Math.abs(value.asDouble() + background.asDouble()) > 1e-9
                                        || background.asDouble() == 0);
                    }
                }
            }
        }
        return new Grid("density", tree, transform, GridClass.FOG_VOLUME);
    }

    /** A level set with a band of three voxels of 0.02, whose inside is pruned to tiles as OpenVDB leaves it. */
    static Grid ball(double radius) {
        int reach = (int) (radius / 0.02) + 8;
        Grid grid = filled(
                CoordBox.cube(new Coord(-reach, -reach, -reach), 2 * reach),
                Transform.ofVoxelSize(0.02),
                ValueType.FLOAT.of(0.06),
                at -> ValueType.FLOAT.of(Math.max(-0.06, Math.min(at.length() - radius, 0.06))));
        Statistics unpruned = grid.summary().total();
        grid.tree().leaves().stream()
                .filter(leaf -> leaf.activeMask().countOn() == 0)
                .forEach(leaf -> grid.tree().put(new Tile(leaf.origin(), 1, leaf.valueAt(0), false)));
        assertThat(grid.summary().total().nodes()).isLessThan(unpruned.nodes());
        return new Grid("surface", grid.tree(), grid.transform(), GridClass.LEVEL_SET);
    }

    static String volume(String name, String inputs) {
        return "'" + name + "': {'type': 'volume', 'inputs': {" + inputs + "}},";
    }

    /** The volume {@code v}, of the asset {@code a}, which only absorbs. */
    static String absorbing(double absorption, String moreInputs) {
        return volume("v", "'source': '=a', 'scattering': 0, 'absorption': " + absorption + ", " + moreInputs);
    }

    Voxels with(String asset, Grid... grids) {
        VolumeFile.write(folder.resolve(asset + ".vdb"), List.of(grids));
        return with(asset, folder.resolve(asset + ".vdb"));
    }

    Voxels with(String asset, Path file) {
        files.put(asset, file);
        return this;
    }

    Rig play(String nodes, String... probes) {
        String assets = files.keySet().stream().map(it -> "'" + it + "': 'x'").collect(Collectors.joining(", "));
        return new Rig(
                Rig.effect("'assets': {" + assets + "}, 'nodes': {" + nodes + "}"), new AssetFiles(files), probes);
    }

    /** The middle pixel of a small picture. */
    double[] center(String nodes) {
        try (Rig rig = play(nodes)) {
            double[] rgb = rig.linear(0, 33, 33).center();
            assertThat(rig.playback().problems()).isEmpty();
            return rgb;
        }
    }
}
