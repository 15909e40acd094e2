package io.embercast.engine.grids;

import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Vec3;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the cells that a grid's leaves and tiles reach into. */
final class GridCells {
    private GridCells() {}

    /** The least power of two by which a grid must be coarser to fit a number of bricks and a table. */
    static int coarseningToFit(Grid grid, int bricks) {
        List<CoordBox> parts = partsOf(grid);
        CoordBox all = parts.stream().reduce(CoordBox::union).orElse(CoordBox.cube(Coord.ZERO, 1));
        Vec3 extent = all.max().toVec3().minus(all.min().toVec3());
        double longest = Math.max(extent.x(), Math.max(extent.y(), extent.z()));
        int shift = 0;
        while (longest / (1 << shift) > BrickTable.MAX_EXTENT_VOXELS / 2.0
                || reachedBy(parts, shift, bricks).size() > bricks) {
            shift++;
        }
        return 1 << shift;
    }

    /** In order, so that the same grid always has the same atlas. */
    static List<Coord> of(Grid grid) {
        return reachedBy(partsOf(grid), 0, Integer.MAX_VALUE).stream().sorted().toList();
    }

    private static List<CoordBox> partsOf(Grid grid) {
        Stream<CoordBox> leaves = grid.tree().leaves().stream()
                .flatMap(leaf -> grid.gridClass() == GridClass.LEVEL_SET
                        ? Stream.of(CoordBox.cube(leaf.origin(), Leaf.WIDTH))
                        : leaf.activeBounds().stream());
        return Stream.concat(leaves, grid.tree().activeTiles().map(Tile::bounds))
                .toList();
    }

    /** A voxel on a cell's lower face is a sample of the cell below too. It stops once there are more than a limit. */
    private static Set<Coord> reachedBy(List<CoordBox> parts, int shift, int limit) {
        Set<Coord> cells = new HashSet<>();
        for (CoordBox part : parts) {
            for (int x = firstCell(part.min().x(), shift); x <= part.max().x() >> shift >> 3; x++) {
                for (int y = firstCell(part.min().y(), shift); y <= part.max().y() >> shift >> 3; y++) {
                    for (int z = firstCell(part.min().z(), shift);
                            z <= part.max().z() >> shift >> 3;
                            z++) {
                        cells.add(new Coord(x, y, z));
                    }
                    if (cells.size() > limit) {
                        return cells;
                    }
                }
            }
        }
        return cells;
    }

    private static int firstCell(int voxel, int shift) {
        return (int) ((((long) voxel >> shift) - 1) >> 3);
    }
}
