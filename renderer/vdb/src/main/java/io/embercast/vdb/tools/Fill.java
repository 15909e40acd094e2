package io.embercast.vdb.tools;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import java.util.List;

/** Sets many voxels at once. */
public final class Fill {
    private Fill() {}

    /** A copy in which a box has one value. It is made of tiles where it can be, so memory follows its surface. */
    public static Grid box(Grid grid, CoordBox box, Value value, boolean active, Work work) {
        Vec3 size = box.max()
                .toVec3()
                .minus(box.min().toVec3())
                .times(1.0 / Leaf.WIDTH)
                .plus(new Vec3(1, 1, 1));
        work.requireLeaves(
                "the box", 2 * (size.x() * size.y() + size.y() * size.z() + size.z() * size.x()), value.type());
        Tree tree = copyOf(grid, work);
        fill(tree, box, new Tile(Coord.ZERO, Tree.ROOT_LEVEL, value, active), work);
        return grid.withTree(tree);
    }

    private static void fill(Tree tree, CoordBox box, Tile paint, Work work) {
        work.check();
        int width = paint.width();
        Coord first = box.min().alignedTo(width);
        Accessor voxels = tree.accessor();
        for (long x = first.x(); x <= box.max().x(); x += width) {
            for (long y = first.y(); y <= box.max().y(); y += width) {
                for (long z = first.z(); z <= box.max().z(); z += width) {
                    if (paint.level() == 0) {
                        voxels.set((int) x, (int) y, (int) z, paint.value(), paint.active());
                        continue;
                    }
                    Tile tile = new Tile(
                            new Coord((int) x, (int) y, (int) z), paint.level(), paint.value(), paint.active());
                    if (box.contains(tile.bounds())) {
                        tree.put(tile);
                    } else {
                        fill(
                                tree,
                                box.intersection(tile.bounds()),
                                new Tile(Coord.ZERO, paint.level() - 1, paint.value(), paint.active()),
                                work);
                    }
                }
            }
        }
    }

    /** A copy in which leaves stand for all active tiles. */
    public static Grid voxelizeTiles(Grid grid, Work work) {
        Vec3 none = Vec3.ZERO;
        List<Coord> origins = new Cover("its tiles as voxels", grid.valueType(), work)
                .add(grid.tree().activeTiles().map(Tile::bounds).toList(), none, none)
                .origins();
        if (origins.isEmpty()) {
            return grid;
        }
        Tree tree = copyOf(grid, work);
        Accessor voxels = tree.accessor();
        origins.forEach(origin -> voxels.touchLeaf(origin.x(), origin.y(), origin.z()));
        return grid.withTree(tree);
    }

    /**
     * A copy in which each inactive value is the background outside a closed narrow band, and its negative inside. The
     * result is a level set.
     */
    public static Grid signedFlood(Grid grid, Work work) {
        Grid levelSet = grid.withClass(GridClass.LEVEL_SET);
        if (!levelSet.isLevelSet() || !(grid.background().asDouble() > 0)) {
            throw new ToolException(
                    grid,
                    "cannot be flood filled: that takes real numbers and a background above 0, but it has "
                            + grid.valueType().label() + " and " + grid.background());
        }
        Tree band = new Tree(grid.background());
        work.requireLeaves("a copy", grid.tree().leaves().size(), grid.valueType());
        voxelizeTiles(grid, work).tree().leaves().stream()
                .filter(leaf -> leaf.activeMask().countOn() > 0)
                .forEach(leaf -> band.put(leaf.copy()));
        SignFlood.throughLeaves(band, work);
        SignFlood.throughTiles(band, work);
        return levelSet.withTree(band);
    }

    private static Tree copyOf(Grid grid, Work work) {
        work.requireLeaves("a copy", grid.tree().leaves().size(), grid.valueType());
        return grid.tree().copy();
    }
}
