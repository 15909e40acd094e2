package io.embercast.vdb.sources;

import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Vec3;
import java.util.function.ToDoubleFunction;

/** A shape around the origin, to be filled with fog. Lengths are in world units. */
public final class Fog {
    private static final double DEFAULT_RAMP_VOXELS = 3;

    /** Negative inside, and never more than the true distance, so that whole cubes can be judged by their centres. */
    private final ToDoubleFunction<Vec3> distance;

    private final Vec3 halfSize;
    private final double area;

    private Fog(ToDoubleFunction<Vec3> distance, Vec3 halfSize, double area) {
        this.distance = distance;
        this.halfSize = halfSize;
        this.area = area;
    }

    public static Fog sphere(double radius) {
        requirePositive("radius", radius);
        return new Fog(
                point -> point.length() - radius, new Vec3(radius, radius, radius), 4 * Math.PI * radius * radius);
    }

    /** {@code size} is the whole width, height and depth. */
    public static Fog box(Vec3 size) {
        requirePositive("size", Math.min(size.x(), Math.min(size.y(), size.z())));
        Vec3 half = size.times(0.5);
        double area = 2 * (size.x() * size.y() + size.y() * size.z() + size.z() * size.x());
        return new Fog(
                point -> Math.max(
                        Math.abs(point.x()) - half.x(),
                        Math.max(Math.abs(point.y()) - half.y(), Math.abs(point.z()) - half.z())),
                half,
                area);
    }

    /** A ring that lies in the xz plane. */
    public static Fog torus(double ringRadius, double tubeRadius) {
        requirePositive("ring radius", ringRadius);
        requirePositive("tube radius", tubeRadius);
        double reach = ringRadius + tubeRadius;
        return new Fog(
                point -> {
                    double fromRing = Math.sqrt(point.x() * point.x() + point.z() * point.z()) - ringRadius;
                    return Math.sqrt(fromRing * fromRing + point.y() * point.y()) - tubeRadius;
                },
                new Vec3(reach, tubeRadius, reach),
                4 * Math.PI * Math.PI * reach * tubeRadius);
    }

    /** Its corners lie on the axes, {@code radius} from the origin. */
    public static Fog octahedron(double radius) {
        requirePositive("radius", radius);
        return new Fog(
                point -> (Math.abs(point.x()) + Math.abs(point.y()) + Math.abs(point.z()) - radius) / Math.sqrt(3),
                new Vec3(radius, radius, radius),
                4 * Math.sqrt(3) * radius * radius);
    }

    /** With a ramp of three voxels. */
    public Grid toGrid(double voxelSize) {
        return toGrid(voxelSize, DEFAULT_RAMP_VOXELS);
    }

    /**
     * A grid named {@code density}: inactive outside, and rising from 0 at the surface to 1 at a depth of
     * {@code rampVoxels}. The core is made of tiles, so memory follows the surface.
     */
    public Grid toGrid(double voxelSize, double rampVoxels) {
        requirePositive("voxel size", voxelSize);
        requirePositive("ramp", rampVoxels);
        double shellVoxels =
                area / (voxelSize * voxelSize) * Math.min(rampVoxels + 2 * Leaf.WIDTH, halfSize.length() / voxelSize);
        if (!(shellVoxels * Float.BYTES < Runtime.getRuntime().maxMemory() / 2.0)
                || halfSize.length() / voxelSize > 1 << 20) {
            throw new IllegalArgumentException(
                    "A voxel size of " + voxelSize + " is too fine for this shape to fit in memory");
        }
        Tree tree = new FogFill(index -> -distance.applyAsDouble(index.times(voxelSize)) / voxelSize, rampVoxels)
                .fill(halfSize.times(1 / voxelSize));
        return new Grid("density", tree, Transform.ofVoxelSize(voxelSize), GridClass.FOG_VOLUME);
    }

    private static void requirePositive(String what, double length) {
        if (!(length > 0) || Double.isInfinite(length)) {
            throw new IllegalArgumentException("The " + what + " must be more than 0, not " + length);
        }
    }
}
