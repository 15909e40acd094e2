package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Strews points through a volume. The same seed gives the same points. */
public enum Scatter {
    /** Evenly inside a level set, and in any other grid as likely as it is dense. */
    INSIDE,
    /** Evenly through the active voxels, which for a level set are its narrow band. */
    ACTIVE,
    /** Evenly through all voxels of the leaves and the active tiles. */
    LEAVES;

    /** So many points for each voxel, and in fog so many for each unit of density. */
    public PointGrid perVoxel(Grid grid, double points, long seed, Work work) {
        ToolException.requirePositive("number of points for each voxel", points);
        return scatter(grid, weight -> Math.rint(weight * points), seed, work);
    }

    /** So many points in all, or none if the grid is empty. */
    public PointGrid total(Grid grid, int points, long seed, Work work) {
        ToolException.requireBetween("number of points", points, 0, Integer.MAX_VALUE);
        return scatter(grid, weight -> weight > 0 ? points : 0, seed, work);
    }

    /** The voxels' weights are laid end to end, and each point falls at random into its own equal share of them. */
    private PointGrid scatter(Grid grid, DoubleUnaryOperator countFor, long seed, Work work) {
        List<Coord> origins = new Cover("the volume", ValueType.BOOL, work)
                .add(boxesOf(grid), Vec3.ZERO, Vec3.ZERO)
                .origins();
        List<Double> sums = work.map("Weighing voxels", origins, () -> {
            LeafCache voxels = new LeafCache(grid.tree());
            return origin -> Arrays.stream(weightsAt(origin, voxels, grid)).sum();
        });
        double[] starts = new double[sums.size() + 1];
        IntStream.range(0, sums.size()).forEach(i -> starts[i + 1] = starts[i] + sums.get(i));
        double total = starts[sums.size()];
        double wanted = countFor.applyAsDouble(total);
        work.require("the points", wanted * Points.WORKING_BYTES_PER_POINT);
        ToolException.requireBetween("number of points", wanted, 0, Integer.MAX_VALUE / 16);
        int count = (int) wanted;
        double[] positions = new double[3 * count];
        IntToDoubleFunction lotOf = point -> (point + random(seed, point, 3)) / count * total;
        work.each("Scattering", count == 0 ? 0 : origins.size(), () -> {
            LeafCache voxels = new LeafCache(grid.tree());
            return index -> {
                double[] weights = weightsAt(origins.get(index), voxels, grid);
                double end = starts[index] + weights[0];
                int slot = 0;
                int point = Math.max(0, (int) (starts[index] / total * count) - 1);
                for (; point < count && lotOf.applyAsDouble(point) < starts[index + 1]; point++) {
                    double lot = lotOf.applyAsDouble(point);
                    while (end <= lot && slot < Leaf.VOXELS - 1) {
                        end += weights[++slot];
                    }
                    if (lot >= starts[index]) {
                        Vec3 within = new Vec3(
                                random(seed, point, 0) - 0.5,
                                random(seed, point, 1) - 0.5,
                                random(seed, point, 2) - 0.5);
                        Vec3 at = origins.get(index)
                                .plus(slot >> 6, slot >> 3 & 7, slot & 7)
                                .toVec3()
                                .plus(within);
                        System.arraycopy(grid.transform().worldFromIndex(at).toArray(), 0, positions, 3 * point, 3);
                    }
                }
            };
        });
        return Points.of(positions, Map.of(), grid.transform(), Codec.NONE, work);
    }

    private List<CoordBox> boxesOf(Grid grid) {
        Tree tree = grid.tree();
        Stream<Tile> tiles = this == INSIDE && grid.isLevelSet()
                ? tree.tiles().filter(tile -> tile.value().asDouble() < 0)
                : tree.activeTiles();
        return Stream.concat(tree.leaves().stream().map(Leaf::bounds), tiles.map(Tile::bounds))
                .toList();
    }

    private double[] weightsAt(Coord origin, LeafCache voxels, Grid grid) {
        Leaf leaf = voxels.at(origin.x(), origin.y(), origin.z());
        boolean isSolid = this == INSIDE && grid.isLevelSet();
        boolean isDensity = this == INSIDE && grid.valueType().components() == 1;
        double[] weights = new double[Leaf.VOXELS];
        leaf.getAll(0, weights);
        for (int slot = 0; slot < Leaf.VOXELS; slot++) {
            double number = weights[slot];
            boolean counts =
                    this == LEAVES || (isSolid ? number < 0 : leaf.activeMask().isOn(slot));
            weights[slot] =
                    !counts ? 0 : isSolid || !isDensity ? 1 : number > 0 && Double.isFinite(number) ? number : 0;
        }
        return weights;
    }

    /** Strictly between 0 and 1, by the finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static double random(long seed, int point, int stream) {
        long bits = seed * 0xd1342543de82ef95L + (4L * point + stream + 1) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ bits >>> 30) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
        return ((bits >>> 44) + 0.5) / (1 << 20);
    }
}
