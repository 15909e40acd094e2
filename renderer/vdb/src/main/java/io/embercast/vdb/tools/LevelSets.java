package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.sampling.Interpolation;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Makes and changes narrow bands of signed distance. Lengths are in world units, and a band's half width in voxels. */
public final class LevelSets {
    public static final double USUAL_HALF_WIDTH = 3;
    static final String USUAL_NAME = "surface";

    private LevelSets() {}

    /** A solid: its exact signed distance, half the size of the box around it, and its area. */
    public record Solid(ToDoubleFunction<Vec3> distance, Vec3 halfSize, double area) {
        public static Solid sphere(double radius) {
            ToolException.requirePositive("radius", radius);
            return new Solid(
                    point -> point.length() - radius, new Vec3(radius, radius, radius), 4 * Math.PI * radius * radius);
        }

        /** {@code size} is the whole width, height and depth. */
        public static Solid box(Vec3 size) {
            Arrays.stream(size.toArray()).forEach(side -> ToolException.requirePositive("size", side));
            Vec3 half = size.times(0.5);
            return new Solid(
                    point -> {
                        double x = Math.abs(point.x()) - half.x();
                        double y = Math.abs(point.y()) - half.y();
                        double z = Math.abs(point.z()) - half.z();
                        return new Vec3(Math.max(x, 0), Math.max(y, 0), Math.max(z, 0)).length()
                                + Math.min(0, Math.max(x, Math.max(y, z)));
                    },
                    half,
                    2 * (size.x() * size.y() + size.y() * size.z() + size.z() * size.x()));
        }

        /** A ring that lies in the xz plane. */
        public static Solid torus(double ringRadius, double tubeRadius) {
            ToolException.requirePositive("radius", ringRadius);
            ToolException.requirePositive("tube radius", tubeRadius);
            double reach = ringRadius + tubeRadius;
            return new Solid(
                    point -> {
                        double fromRing = Math.sqrt(point.x() * point.x() + point.z() * point.z()) - ringRadius;
                        return Math.sqrt(fromRing * fromRing + point.y() * point.y()) - tubeRadius;
                    },
                    new Vec3(reach, tubeRadius, reach),
                    4 * Math.PI * Math.PI * Math.max(ringRadius, tubeRadius) * tubeRadius);
        }
    }

    /** The solid around a centre, as a grid named {@code surface}. */
    public static Grid of(Solid solid, Vec3 center, double voxelSize, double halfWidth, Work work) {
        ToolException.requirePositive("voxel size", voxelSize);
        requireHalfWidth(halfWidth);
        requireBand(solid.area / (voxelSize * voxelSize), halfWidth, work);
        double reach = solid.halfSize.length() / voxelSize + halfWidth;
        if (!(center.length() / voxelSize + reach < 1 << 28)) {
            throw new ToolException("the shape lies too many voxels from the origin");
        }
        Transform transform = Transform.ofVoxelSize(voxelSize);
        ToDoubleFunction<Vec3> distance =
                index -> solid.distance.applyAsDouble(index.times(voxelSize).minus(center));
        double band = halfWidth * voxelSize;
        Cover cover = new Cover("the level set", ValueType.FLOAT, work);
        int width = 8 * Integer.highestOneBit((int) reach + Leaf.WIDTH);
        Coord corner = Coord.nearest(center.times(1 / voxelSize))
                .plus(-width / 2, -width / 2, -width / 2)
                .alignedTo(Leaf.WIDTH);
        coverBand(cover, index -> Math.abs(distance.applyAsDouble(index)) / voxelSize - halfWidth, corner, width);
        Tree tree = cover.paint("Making the shape", ValueType.FLOAT.of(band), () -> leaf -> {
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                setDistance(
                        leaf, slot, distance.applyAsDouble(leaf.originOf(slot).toVec3()), band);
            }
        });
        return new Grid(USUAL_NAME, closed(tree.background(), tree.leaves(), work), transform, GridClass.LEVEL_SET);
    }

    private static void coverBand(Cover cover, ToDoubleFunction<Vec3> voxelsFromBand, Coord corner, int width) {
        double half = (width - 1) / 2.0;
        if (voxelsFromBand.applyAsDouble(corner.toVec3().plus(new Vec3(half, half, half))) >= half * Math.sqrt(3)) {
            return;
        }
        if (width == Leaf.WIDTH) {
            cover.add(corner.toVec3(), corner.toVec3());
            return;
        }
        int step = width / 2;
        for (int octant = 0; octant < 8; octant++) {
            coverBand(
                    cover,
                    voxelsFromBand,
                    corner.plus((octant >> 2) * step, (octant >> 1 & 1) * step, (octant & 1) * step),
                    step);
        }
    }

    /** Moves the surface outwards, or inwards for a distance below 0. It may be far wider than the band. */
    public static Grid offset(Grid grid, double distance, Work work) {
        require(grid);
        if (!Double.isFinite(distance)) {
            throw new ToolException("the distance must be a number, not " + distance);
        }
        return distance == 0 ? grid : rebuilt(grid, 0, grid.transform(), halfWidthOf(grid), distance, work);
    }

    /** True distances to where any grid of numbers has a value. Fog is inside where it is denser than that. */
    public static Grid rebuild(Grid grid, double isoValue, double halfWidth, Work work) {
        return rebuilt(grid, isoValue, grid.transform(), halfWidth, 0, work);
    }

    static Grid rebuilt(Grid grid, double isoValue, Transform target, double halfWidth, double offset, Work work) {
        Transform cubic = target.hasCubicVoxels() ? target : Transform.ofVoxelSize(target.voxelWidth());
        Grid built =
                MeshToLevelSet.ofClosed(VolumeToMesh.convert(grid, isoValue, 0, work), cubic, halfWidth, offset, work);
        Grid named = built.withName(grid.name()).withMetadata(grid.metadata());
        return cubic.equals(target) ? named : Resample.sampledBand(target, named, Interpolation.TRILINEAR, work);
    }

    /**
     * Fog that rises from 0 at the surface to 1 at a depth, and is 1 in active tiles below that.
     *
     * @param softness that depth, or 0 for the whole inner half of the band
     */
    public static Grid toFog(Grid grid, double softness, Work work) {
        require(grid);
        double band = grid.background().asDouble();
        if (softness != 0) {
            ToolException.requirePositive("softness", softness);
        }
        double depth = softness > 0 ? softness : band;
        Grid wide =
                depth > band * 1.001 ? rebuild(grid, 0, depth / grid.transform().voxelWidth(), work) : grid;
        return Combine.map(
                        wide,
                        grid.valueType(),
                        () -> voxel -> {
                            voxel.result[0] =
                                    voxel.a[0] >= 0 ? 0 : voxel.isActive ? Math.min(1, -voxel.a[0] / depth) : 1;
                            voxel.isActive = voxel.result[0] > 0;
                        },
                        work)
                .withClass(GridClass.FOG_VOLUME);
    }

    static void require(Grid grid) {
        if (!grid.isLevelSet() || !(grid.background().asDouble() > 0)) {
            throw new ToolException(
                    grid,
                    "is not a level set: its class is " + grid.gridClass().label() + ", of "
                            + grid.valueType().label() + ", with a background of " + grid.background());
        }
    }

    static void requireHalfWidth(double halfWidth) {
        ToolException.requireBetween("band's half width in voxels", halfWidth, 1, 1024);
    }

    /** A band around a surface of so many square voxels passes through about this many leaves. */
    static void requireBand(double area, double halfWidth, Work work) {
        work.requireLeaves("the level set", area * (2 * halfWidth + 10.5) / Leaf.VOXELS, ValueType.FLOAT);
    }

    static double halfWidthOf(Grid grid) {
        return Math.max(
                1, Math.min(64, grid.background().asDouble() / grid.transform().voxelWidth()));
    }

    static void setDistance(Leaf leaf, int slot, double distance, double band) {
        boolean isInBand = Math.abs((float) distance) < (float) band;
        leaf.set(slot, 0, isInBand ? distance : Math.copySign(band, distance));
        leaf.activeMask().set(slot, isInBand);
    }

    /** A tree of the leaves of a band, with the tiles inside it. */
    static Tree closed(Value background, List<Leaf> leaves, Work work) {
        Tree tree = new Tree(background);
        leaves.forEach(tree::put);
        SignFlood.throughTiles(tree, work);
        return tree;
    }
}
