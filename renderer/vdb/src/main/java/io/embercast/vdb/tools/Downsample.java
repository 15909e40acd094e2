package io.embercast.vdb.tools;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a grid coarser. Each new voxel is the mean of those that it covers, so the total of a fog is kept. */
public final class Downsample {
    private final int factor;
    private final double[] background;
    private final Tree coarse;
    private final Accessor target;

    private Downsample(Grid grid, int factor) {
        this.factor = factor;
        background = grid.background().toArray();
        ValueType type = background.length == 1
                ? ValueType.FLOAT
                : background.length == 3 ? ValueType.VEC3_FLOAT : ValueType.VEC4_FLOAT;
        coarse = new Tree(type.of(background));
        target = coarse.accessor();
    }

    /**
     * A grid of floats whose voxels are {@code factor} times as wide, in the same place. Inactive voxels count as the
     * background, except in a level set, where they hold the sign.
     *
     * @param factor a power of two
     */
    public static Grid by(int factor, Grid grid) {
        if (Integer.bitCount(factor) != 1 || factor < 0) {
            throw new IllegalArgumentException("The factor must be a power of two, not " + factor);
        }
        boolean isLevelSet = grid.gridClass() == GridClass.LEVEL_SET;
        Downsample work = new Downsample(grid, factor);
        (isLevelSet ? insideTiles(grid.tree()) : grid.tree().activeTiles()).forEach(work::add);
        grid.tree().leaves().forEach(leaf -> work.add(leaf, isLevelSet));
        double middle = (factor - 1) / 2.0;
        Transform fineFromCoarse =
                Transform.ofVoxelSize(new Vec3(factor, factor, factor), new Vec3(middle, middle, middle));
        return new Grid(grid.name(), work.coarse, fineFromCoarse.then(grid.transform()), grid.gridClass());
    }

    private static Stream<Tile> insideTiles(Tree tree) {
        Stream<Tile> inBranches = Stream.concat(tree.branches(1).stream(), tree.branches(2).stream())
                .flatMap(branch -> IntStream.range(0, branch.childMask().size())
                        .filter(slot -> !branch.childMask().isOn(slot))
                        .mapToObj(
                                slot -> new Tile(branch.originOf(slot), branch.level(), branch.valueAt(slot), false)));
        return Stream.concat(tree.rootTiles().stream(), inBranches)
                .filter(tile -> tile.value().asDouble() < 0);
    }

    private void add(Leaf leaf, boolean takesInactive) {
        Coord origin = leaf.origin();
        Leaf into = leafOver(origin);
        double share = 1 / Math.pow(factor, 3);
        for (int slot = 0; slot < Leaf.VOXELS; slot++) {
            boolean isActive = leaf.activeMask().isOn(slot);
            if (isActive || takesInactive) {
                int to = into.slotOf(
                        Math.floorDiv(origin.x() + (slot >> 6), factor),
                        Math.floorDiv(origin.y() + (slot >> 3 & 7), factor),
                        Math.floorDiv(origin.z() + (slot & 7), factor));
                for (int i = 0; i < background.length; i++) {
                    into.set(to, i, into.get(to, i) + share * (leaf.get(slot, i) - background[i]));
                }
                into.activeMask().set(to, isActive || into.activeMask().isOn(to));
            }
        }
    }

    private void add(Tile tile) {
        int width = Math.max(1, tile.width() / factor);
        int level = width >= Tree.tileWidth(2) ? 2 : width >= Leaf.WIDTH ? 1 : 0;
        double share = Math.pow(Math.min(1, (double) tile.width() / factor), 3);
        Coord first = coarser(tile.origin());
        Value whole = coarse.valueType().of(tile.value().toArray());
        int stride = Tree.tileWidth(level);
        for (int x = 0; x < width; x += stride) {
            for (int y = 0; y < width; y += stride) {
                for (int z = 0; z < width; z += stride) {
                    Coord at = first.plus(x, y, z);
                    if (level > 0) {
                        coarse.put(new Tile(at, level, whole, tile.active()));
                    } else {
                        double[] sum = target.value(at.x(), at.y(), at.z()).toArray();
                        Arrays.setAll(sum, i -> sum[i] + share * (whole.component(i) - background[i]));
                        target.set(at.x(), at.y(), at.z(), coarse.valueType().of(sum), tile.active());
                    }
                }
            }
        }
    }

    private Leaf leafOver(Coord fine) {
        Coord at = coarser(fine);
        return target.touchLeaf(at.x(), at.y(), at.z());
    }

    private Coord coarser(Coord fine) {
        return new Coord(
                Math.floorDiv(fine.x(), factor), Math.floorDiv(fine.y(), factor), Math.floorDiv(fine.z(), factor));
    }
}
