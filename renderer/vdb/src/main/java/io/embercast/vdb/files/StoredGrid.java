package io.embercast.vdb.files;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.Statistics;
import io.embercast.vdb.Tree;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A grid that has been found in a file, and the way to load it. */
interface StoredGrid {
    GridInfo info();

    /** Loads the grid. {@code trees} has those loaded so far by their byte offset, for instances to share. */
    Grid read(Input file, Map<Long, Tree> trees);

    default AnyGrid readAny(Input file, Map<Long, Tree> trees) {
        return read(file, trees);
    }

    default GridSummary summarize(Input file) {
        Grid grid = read(file, new HashMap<>());
        return new GridSummary(
                info().name(),
                info().valueType(),
                grid.gridClass(),
                grid.transform(),
                grid.background(),
                grid.metadata(),
                Statistics.byLevel(grid.tree()));
    }

    /** Stands for a grid whose very description is lost, so that the loss is seen. */
    static StoredGrid lost(int index, VolumeException cause) {
        return new Unreadable(new GridInfo("#" + (index + 1), "unknown", GridClass.UNKNOWN, Map.of(), problem(cause)));
    }

    static Optional<String> problem(VolumeException cause) {
        return Optional.ofNullable(cause.getMessage());
    }

    /** A grid that can only be listed. */
    record Unreadable(GridInfo info) implements StoredGrid {
        @Override
        public Grid read(Input file, Map<Long, Tree> trees) {
            throw new VolumeException(info.problem().orElseThrow());
        }
    }
}
