package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Adds up a soft ball of fog around each point. */
public final class PointsToFog {
    /** Houdini's name for a point's radius. */
    public static final String RADIUS = "pscale";

    /** A narrower ball would flicker as it passed between the voxels' centres. */
    private static final double LEAST_RADIUS_VOXELS = 1.5;

    private PointsToFog() {}

    /**
     * A grid named {@code density}. A ball's density is (1 - r²)² at r radii from its centre. One that is too small for
     * the voxels is widened, and keeps its total.
     *
     * @param radius 0 for each point's {@code pscale}, or without that the width of the points' own voxels
     * @param voxelSize 0 for half the mean radius
     * @param density at a ball's centre, times the point's {@code density} if it has one
     */
    public static Grid convert(PointGrid points, double radius, double voxelSize, double density, Work work) {
        work.require("the points", 48.0 * points.count());
        double[] radii = radiiOf(points, radius);
        double size = voxelSize != 0
                ? voxelSize
                : Arrays.stream(radii).filter(it -> it > 0).average().orElse(1) / 2;
        ToolException.requirePositive("voxel size", size);
        PointAttribute weights = points.attributes().get("density");
        Cover cover = new Cover("the fog", ValueType.FLOAT, work);
        Map<Coord, Ints> nearby = new HashMap<>();
        double[] entries = {0};
        points.where(point -> radii[point] > 0).forEach(point -> {
            Vec3 center = points.position(point).times(1 / size);
            Vec3 reach = new Vec3(1, 1, 1).times(Math.max(radii[point] / size, LEAST_RADIUS_VOXELS));
            cover.add(center.minus(reach), center.plus(reach), origin -> {
                nearby.computeIfAbsent(origin, unused -> new Ints()).add(point);
                entries[0]++;
            });
            work.require("the lists of nearby points", 2 * Integer.BYTES * entries[0]);
        });
        Tree tree = cover.paint("Making fog", ValueType.FLOAT.of(0), () -> leaf -> {
            double[] sums = new double[Leaf.VOXELS];
            for (int point : Objects.requireNonNull(nearby.get(leaf.origin())).toArray()) {
                double reach = Math.max(radii[point] / size, LEAST_RADIUS_VOXELS);
                double peak = density
                        * (weights == null ? 1 : weights.get(point, 0))
                        * Math.pow(radii[point] / size / reach, 3);
                addBall(
                        points.position(point)
                                .times(1 / size)
                                .minus(leaf.origin().toVec3()),
                        reach,
                        peak,
                        sums);
            }
            leaf.setAll(0, sums);
            IntStream.range(0, Leaf.VOXELS).forEach(slot -> leaf.activeMask().set(slot, leaf.get(slot, 0) != 0));
        });
        return new Grid("density", tree, Transform.ofVoxelSize(size), GridClass.FOG_VOLUME);
    }

    private static double[] radiiOf(PointGrid points, double radius) {
        PointAttribute own = radius == 0 ? points.attributes().get(RADIUS) : null;
        double usual = radius != 0 ? radius : points.transform().voxelWidth();
        ToolException.requirePositive("radius", usual);
        return points.where(point -> true)
                .mapToDouble(point -> own == null ? usual : own.get(point, 0))
                .toArray();
    }

    private static void addBall(Vec3 center, double radius, double peak, double[] sums) {
        for (int x = first(center.x() - radius); x <= Math.min(7, center.x() + radius); x++) {
            for (int y = first(center.y() - radius); y <= Math.min(7, center.y() + radius); y++) {
                for (int z = first(center.z() - radius); z <= Math.min(7, center.z() + radius); z++) {
                    Vec3 away = new Vec3(x, y, z).minus(center);
                    double depth = 1 - away.dot(away) / (radius * radius);
                    sums[LeafCache.slotOf(x, y, z)] += depth > 0 ? peak * depth * depth : 0;
                }
            }
        }
    }

    private static int first(double from) {
        return (int) Math.max(0, Math.ceil(from));
    }
}
