package io.embercast.engine.grids;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Vec3;
import java.nio.FloatBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * A coarse picture of a level set's surface as seen from beyond its narrow band, where the grid itself is flat. Each
 * sample holds the outward direction and the signed distance, in the grid's space.
 */
final class FarField {
    static final int SIDE = 24;

    /** The samples cover the table's box and this share of it again on each side. */
    static final float MARGIN = 0.25f;

    private static final int MOST_SURFACE_POINTS = 3000;

    /** Within this many voxels, the surface is taken as the plane through its nearest known point. */
    private static final double PLANAR_VOXELS = 16;

    private record SurfacePoint(Vec3 position, Vec3 normal) {}

    private FarField() {}

    static float[] of(Grid grid, BrickTable table) {
        double voxel = Math.cbrt(Math.abs(grid.transform().determinant()));
        List<Leaf> leaves = grid.tree().leaves();
        int stride = leaves.size() / MOST_SURFACE_POINTS + 1;
        SurfacePoint[] surface = IntStream.range(0, leaves.size() / stride)
                .mapToObj(i -> surfaceIn(leaves.get(i * stride), grid, voxel))
                .flatMap(Optional::stream)
                .toArray(SurfacePoint[]::new);
        float[] texels = new float[4 * SIDE * SIDE * SIDE];
        IntStream.range(0, surface.length == 0 ? 0 : SIDE * SIDE * SIDE)
                .parallel()
                .forEach(i -> {
                    Vector3d index = new Vector3d(
                                    i % SIDE, Math.floorDiv(i, SIDE) % SIDE, Math.floorDiv(i, SIDE * SIDE))
                            .mul((1 + 2 * MARGIN) / (SIDE - 1))
                            .sub(MARGIN, MARGIN, MARGIN)
                            .mul(table.extentVoxels())
                            .add(table.firstVoxel());
                    Vec3 point = grid.transform().worldFromIndex(new Vec3(index.x, index.y, index.z));
                    SurfacePoint nearest = nearest(surface, point);
                    Vec3 away = point.minus(nearest.position);
                    index.round();
                    double sign = grid.tree().accessor().get((int) index.x, (int) index.y, (int) index.z) < 0 ? -1 : 1;
                    Vec3 outward =
                            away.length() < PLANAR_VOXELS * voxel ? nearest.normal : away.times(sign / away.length());
                    FloatBuffer.wrap(texels, 4 * i, 4)
                            .put((float) outward.x())
                            .put((float) outward.y())
                            .put((float) outward.z())
                            .put((float) away.dot(outward));
                });
        return texels;
    }

    private static Optional<SurfacePoint> surfaceIn(Leaf leaf, Grid grid, double voxel) {
        return IntStream.range(0, Leaf.VOXELS)
                .filter(slot -> Math.abs(leaf.get(slot, 0)) < voxel / 2)
                .boxed()
                .min(Comparator.comparingDouble(slot -> Math.abs(leaf.get(slot, 0))))
                .map(slot -> surfaceAt(leaf.originOf(slot), grid));
    }

    private static SurfacePoint surfaceAt(Coord at, Grid grid) {
        Accessor voxels = grid.tree().accessor();
        Vec3 slope = grid.transform()
                .worldFromIndexGradient(new Vec3(
                        voxels.get(at.x() + 1, at.y(), at.z()) - voxels.get(at.x() - 1, at.y(), at.z()),
                        voxels.get(at.x(), at.y() + 1, at.z()) - voxels.get(at.x(), at.y() - 1, at.z()),
                        voxels.get(at.x(), at.y(), at.z() + 1) - voxels.get(at.x(), at.y(), at.z() - 1)));
        return new SurfacePoint(
                grid.transform().worldFromIndex(at.toVec3()), slope.times(1 / Math.max(slope.length(), 1e-20)));
    }

    private static SurfacePoint nearest(SurfacePoint[] points, Vec3 to) {
        SurfacePoint nearest = points[0];
        double least = Double.POSITIVE_INFINITY;
        for (SurfacePoint point : points) {
            Vec3 at = point.position;
            double squared = Vector3d.distanceSquared(at.x(), at.y(), at.z(), to.x(), to.y(), to.z());
            if (squared < least) {
                least = squared;
                nearest = point;
            }
        }
        return nearest;
    }
}
