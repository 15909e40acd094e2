package io.embercast.engine.volumes;

import io.embercast.engine.grids.BrickBudget;
import io.embercast.engine.grids.BrickTable;
import io.embercast.engine.grids.GridFacts;
import io.embercast.engine.grids.Run;
import io.embercast.vdb.Coord;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/**
 * The cells that some grids reach into, on voxels of one size.
 *
 * @param cells in order
 * @param coarsening how many times as wide as was asked the voxels had to be, to keep to the budget
 */
record Footprint(List<Coord> cells, Matrix4dc gridFromVoxel, int coarsening) {
    /** Keeps a cell from reaching its neighbour through rounding alone. */
    private static final double SLACK_CELLS = 1e-4;

    /** The first grid that holds anything gives the voxels their axes, and each of its own is {@code detail} across. */
    static Footprint of(List<GridFacts> grids, double detail) {
        List<GridFacts> filled =
                grids.stream().filter(grid -> !grid.runs().isEmpty()).toList();
        Matrix4d gridFromVoxel =
                filled.isEmpty() ? new Matrix4d() : new Matrix4d(filled.get(0).gridFromIndex()).scale(1.0 / detail);
        for (int factor = 1; ; factor *= 2) {
            Optional<Set<Coord>> cells = cellsOf(filled, gridFromVoxel, BrickBudget.bricks());
            if (cells.isPresent()) {
                return new Footprint(cells.get().stream().sorted().toList(), gridFromVoxel, factor);
            }
            gridFromVoxel.scale(2);
        }
    }

    /** Empty when they are too many, or too far apart. */
    private static Optional<Set<Coord>> cellsOf(List<GridFacts> grids, Matrix4dc gridFromVoxel, int budget) {
        Set<Coord> cells = new HashSet<>();
        Vector3d least = new Vector3d(Double.POSITIVE_INFINITY);
        Vector3d most = new Vector3d(Double.NEGATIVE_INFINITY);
        Vector3d low = new Vector3d();
        Vector3d high = new Vector3d();
        for (GridFacts grid : grids) {
            Matrix4d ownFromTheirs = new Matrix4d(gridFromVoxel)
                    .scale(8)
                    .invertAffine()
                    .mul(grid.gridFromIndex())
                    .scale(8);
            for (Run run : grid.runs()) {
                low.set(run.first().toVec3().toArray());
                ownFromTheirs.transformAab(low, high.set(1, 1, run.cells()).add(low), low, high);
                low.add(SLACK_CELLS, SLACK_CELLS, SLACK_CELLS).floor();
                high.sub(SLACK_CELLS, SLACK_CELLS, SLACK_CELLS).floor().max(low);
                double count = (high.x - low.x + 1) * (high.y - low.y + 1) * (high.z - low.z + 1);
                if (count > budget || 8 * least.min(low).distance(most.max(high)) > BrickTable.MAX_EXTENT_VOXELS) {
                    return Optional.empty();
                }
                for (int x = (int) low.x; x <= high.x; x++) {
                    for (int y = (int) low.y; y <= high.y; y++) {
                        for (int z = (int) low.z; z <= high.z; z++) {
                            cells.add(new Coord(x, y, z));
                        }
                    }
                }
                if (cells.size() > budget) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(cells);
    }
}
