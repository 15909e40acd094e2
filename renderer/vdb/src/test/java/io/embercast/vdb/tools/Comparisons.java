package io.embercast.vdb.tools;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.meshes.Mesh;
import java.util.stream.IntStream;

/** Measures that the tools' tests share. */
final class Comparisons {
    static final Work WORK = Work.unwatched();

    private Comparisons() {}

    static Grid sphere(double radius, Vec3 center, double voxelSize) {
        return LevelSets.of(LevelSets.Solid.sphere(radius), center, voxelSize, LevelSets.USUAL_HALF_WIDTH, WORK);
    }

    /** The largest difference of any component, active or not, in and around the active voxels of either. */
    static double largestDifference(Grid ours, Grid theirs) {
        CoordBox box = ours.summary()
                .total()
                .bounds()
                .orElseThrow()
                .union(theirs.summary().total().bounds().orElseThrow());
        Accessor a = ours.tree().accessor();
        Accessor b = theirs.tree().accessor();
        double largest = 0;
        for (int x = box.min().x() - 1; x <= box.max().x() + 1; x++) {
            for (int y = box.min().y() - 1; y <= box.max().y() + 1; y++) {
                for (int z = box.min().z() - 1; z <= box.max().z() + 1; z++) {
                    for (int i = 0; i < theirs.valueType().components(); i++) {
                        largest = Math.max(largest, Math.abs(a.get(x, y, z, i) - b.get(x, y, z, i)));
                    }
                }
            }
        }
        return largest;
    }

    /** By the divergence theorem, so it is right only for a closed mesh that faces outwards. */
    static double volumeOf(Mesh mesh) {
        int[] corners = mesh.triangulated();
        return IntStream.range(0, corners.length / 3)
                .mapToDouble(i -> mesh.vertex(corners[3 * i])
                                .dot(mesh.vertex(corners[3 * i + 1]).cross(mesh.vertex(corners[3 * i + 2])))
                        / 6)
                .sum();
    }

    static double volumeOf(Grid levelSet) {
        return volumeOf(VolumeToMesh.convert(levelSet, 0, 0, WORK));
    }

    /** The integral of its active values over the world. */
    static double massOf(Grid fog) {
        return fog.tree()
                        .activeValues()
                        .mapToDouble(tile -> tile.value().asDouble() * (double) tile.voxels())
                        .sum()
                * fog.transform().determinant();
    }
}
