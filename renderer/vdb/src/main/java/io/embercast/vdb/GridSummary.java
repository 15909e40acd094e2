package io.embercast.vdb;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What there is to tell about a grid, without its voxels.
 *
 * @param valueType OpenVDB's name for the type, such as {@code float}, {@code vec3s} or {@code ptdataidx32}
 * @param levels what the leaves, the lower branches, the upper branches and the root each hold
 */
public record GridSummary(
        String name,
        String valueType,
        GridClass gridClass,
        Transform transform,
        Value background,
        Map<String, MetadataValue> metadata,
        List<Statistics> levels) {
    public GridSummary {
        levels = List.copyOf(levels);
    }

    static GridSummary of(Grid grid) {
        return new GridSummary(
                grid.name(),
                grid.valueType().label(),
                grid.gridClass(),
                grid.transform(),
                grid.background(),
                grid.metadata(),
                Statistics.byLevel(grid.tree()));
    }

    /** All levels together. */
    public Statistics total() {
        return levels.stream().reduce(Statistics.EMPTY, Statistics::plus);
    }

    public long activeVoxels() {
        return total().activeVoxels();
    }

    public long leaves() {
        return levels.get(0).nodes();
    }

    /** Empty when no voxel is active, as are {@link #indexMax}, {@link #min} and {@link #max}. */
    public Optional<Coord> indexMin() {
        return total().bounds().map(CoordBox::min);
    }

    public Optional<Coord> indexMax() {
        return total().bounds().map(CoordBox::max);
    }

    public Vec3 voxelSize() {
        return transform.voxelSize();
    }

    /** The least active value; of vectors, the least of each component. */
    public Optional<Value> min() {
        return total().min();
    }

    public Optional<Value> max() {
        return total().max();
    }
}
