package io.embercast.vdb.points;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.meshes.Mesh;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Sorts points into voxels. */
public final class Points {
    public static final int USUAL_POINTS_PER_VOXEL = 8;

    /** A point's position, voxel and place in the order, before and after sorting. */
    public static final int WORKING_BYTES_PER_POINT = 88;

    private static final double REACH = 0x1p31 - 0x1p13;
    private static final double VOXEL_SIZE_OF_ONE_POINT = 0.1;
    private static final double SMALLEST_VOXEL = 1.5e-5;

    /** Depth first, as a tree holds its leaves. */
    private static final Comparator<Coord> TREE_ORDER = Comparator.<Coord, Coord>comparing(
                    leaf -> leaf.alignedTo(Tree.tileWidth(3)))
            .thenComparing(leaf -> leaf.alignedTo(Tree.tileWidth(2)))
            .thenComparing(Comparator.naturalOrder());

    private Points() {}

    /** With no attributes, and voxels that hold about eight points each. */
    public static PointGrid of(double[] positions, Work work) {
        return of(
                positions,
                Map.of(),
                Transform.ofVoxelSize(voxelSizeFor(positions, USUAL_POINTS_PER_VOXEL, work)),
                Codec.NONE,
                work);
    }

    /**
     * A grid named {@code points}.
     *
     * @param positions x, y and z of each, in the world
     * @param attributes in the order of the positions
     */
    public static PointGrid of(
            double[] positions,
            Map<String, PointAttribute> attributes,
            Transform transform,
            Codec positionCodec,
            Work work) {
        int count = positions.length / 3;
        work.require(
                "the points",
                (double) count
                        * (WORKING_BYTES_PER_POINT
                                + attributes.values().stream()
                                        .mapToInt(PointAttribute::bytesPerPoint)
                                        .sum()));
        PointGrid unsorted =
                placed(count, point -> at(positions, point), transform, AttributeType.of("vec3s", positionCodec), work);
        for (Map.Entry<String, PointAttribute> attribute : attributes.entrySet()) {
            unsorted = unsorted.withAttribute(attribute.getKey(), attribute.getValue());
        }
        return sorted(unsorted, work);
    }

    /** Gives each point, by its number, a new position in the world. Each thread asks for a deformer of its own. */
    public static PointGrid moved(PointGrid grid, Supplier<IntFunction<Vec3>> deformers, Work work) {
        return moved(grid, grid.transform(), deformers, work);
    }

    /** The same, into other voxels. */
    public static PointGrid moved(
            PointGrid grid, Transform transform, Supplier<IntFunction<Vec3>> deformers, Work work) {
        work.require("the moved points", (double) grid.bytes() + (double) grid.count() * WORKING_BYTES_PER_POINT);
        double[] positions = new double[3 * grid.count()];
        work.each("Moving points", grid.count(), () -> {
            IntFunction<Vec3> deformer = deformers.get();
            return point -> System.arraycopy(deformer.apply(point).toArray(), 0, positions, 3 * point, 3);
        });
        PointGrid bare = placed(
                grid.count(),
                point -> at(positions, point),
                transform,
                grid.attribute(PointGrid.POSITION).type(),
                work);
        Map<String, PointAttribute> attributes = new LinkedHashMap<>(grid.attributes());
        attributes.putAll(bare.attributes());
        return sorted(
                new PointGrid(
                        grid.name(),
                        transform,
                        grid.metadata(),
                        bare.voxels(),
                        attributes,
                        grid.groups(),
                        grid.attributeMetadata()),
                work);
    }

    private static Vec3 at(double[] positions, int point) {
        return new Vec3(positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]);
    }

    private static PointGrid placed(
            int count, IntFunction<Vec3> positions, Transform transform, AttributeType type, Work work) {
        Transform indexFromWorld = transform.inverse();
        int[] voxels = new int[3 * count];
        PointAttribute within = PointAttribute.of(type, 1, count, (point, element, target) -> {
            work.check();
            Vec3 position = positions.apply(point);
            double[] index = indexFromWorld.worldFromIndex(position).toArray();
            for (int axis = 0; axis < 3; axis++) {
                if (!(Math.abs(index[axis]) < REACH)) {
                    throw new ToolException("point " + point + " is at " + Arrays.toString(position.toArray())
                            + ", where no voxel can be");
                }
                voxels[3 * point + axis] = (int) Math.floor(index[axis] + 0.5);
                target[axis] = index[axis] - voxels[3 * point + axis];
            }
        });
        return new PointGrid(
                "points", transform, Map.of(), voxels, Map.of(PointGrid.POSITION, within), Map.of(), Map.of());
    }

    /** The points of one voxel keep their order. */
    private static PointGrid sorted(PointGrid grid, Work work) {
        Map<Coord, Integer> ranks = new HashMap<>();
        grid.where(point -> true)
                .forEach(point -> ranks.putIfAbsent(grid.voxel(point).alignedTo(Leaf.WIDTH), 0));
        // A file's tree takes a whole leaf for each, and a rank has 23 bits in the keys below.
        work.requireLeaves("the points' voxels", ranks.size(), ValueType.INT32);
        ToolException.requireBetween("number of leaves", ranks.size(), 0, (1 << 23) - 1);
        List<Coord> leaves = ranks.keySet().stream().sorted(TREE_ORDER).toList();
        IntStream.range(0, leaves.size()).forEach(rank -> ranks.put(leaves.get(rank), rank));
        long[] keys = new long[grid.count()];
        work.each("Sorting points", keys.length, () -> point -> {
            Coord voxel = grid.voxel(point);
            int slot = (voxel.x() & 7) << 6 | (voxel.y() & 7) << 3 | (voxel.z() & 7);
            keys[point] = (long) Objects.requireNonNull(ranks.get(voxel.alignedTo(Leaf.WIDTH))) << 40
                    | (long) slot << 31
                    | point;
        });
        Arrays.parallelSort(keys);
        return grid.gathered(Arrays.stream(keys)
                .mapToInt(key -> (int) key & Integer.MAX_VALUE)
                .toArray());
    }

    /**
     * A voxel size, cut to five decimals, at which an occupied voxel holds about so many of the points. It is the one
     * that OpenVDB chooses: first from the box around them, then from the voxels that they occupy.
     */
    public static double voxelSizeFor(double[] positions, int pointsPerVoxel, Work work) {
        ToolException.requirePositive("number of points for each voxel", pointsPerVoxel);
        int count = positions.length / 3;
        work.require("the points", (double) count * WORKING_BYTES_PER_POINT);
        List<Vec3> box = Mesh.boundsOf(positions.length, i -> positions[i]);
        double[] sides =
                Arrays.stream(box.get(1).minus(box.get(0)).toArray()).sorted().toArray();
        if (!(sides[2] > 0 && Double.isFinite(sides[2]))) {
            return VOXEL_SIZE_OF_ONE_POINT;
        }
        double volume = sides[0] * sides[1] * sides[2];
        if (volume <= 1e-15) {
            volume = sides[2] * Math.pow(sides[1] <= 1e-15 ? sides[2] : sides[1], 2);
        }
        int wanted = Math.max(1, count / pointsPerVoxel);
        double size = Math.max(SMALLEST_VOXEL, (float) Math.cbrt(volume / wanted));
        for (long before = 1; ; ) {
            work.check();
            double tried = size;
            long occupied = IntStream.range(0, count)
                    .mapToObj(point -> Coord.nearest(at(positions, point).times(1 / tried)))
                    .distinct()
                    .count();
            double filled = tried * tried * tried * (double) occupied;
            double next = (float) Math.cbrt(filled / wanted);
            size = filled < volume && next >= SMALLEST_VOXEL ? next : size;
            if (size > 0.9 * tried || occupied <= before) {
                return Math.floor(size * 1e5) / 1e5;
            }
            volume = filled;
            before = occupied;
        }
    }
}
