package io.embercast.vdb.files;

import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridSummary;
import io.embercast.vdb.Statistics;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A grid of an OpenVDB file whose head has been read. */
record VdbGrid(GridInfo info, VdbDescriptor descriptor, Transform transform, TreeLocation location)
        implements StoredGrid {
    record TreeLocation(long start, VdbEncoding encoding) {}

    @Override
    public Grid read(Input file, Map<Long, Tree> trees) {
        requireReadable();
        if (info.holdsPoints()) {
            throw file.inGrid(info.name(), 0).refusal("it holds points, and not voxels");
        }
        Tree tree = trees.computeIfAbsent(
                location.start(), start -> VdbTreeReader.read(file.inGrid(info.name(), start), location.encoding()));
        return new Grid(descriptor.name(), tree, transform, info.gridClass(), info.metadata());
    }

    @Override
    public AnyGrid readAny(Input file, Map<Long, Tree> trees) {
        if (!info.holdsPoints()) {
            return read(file, trees);
        }
        requireReadable();
        return VdbPointReader.read(file.inGrid(info.name(), location.start()), location.encoding(), transform)
                .withName(descriptor.name())
                .withMetadata(info.metadata());
    }

    private void requireReadable() {
        if (info.problem().isPresent()) {
            throw new VolumeException(info.problem().get());
        }
    }

    @Override
    public GridSummary summarize(Input file) {
        if (!descriptor.holdsPoints()) {
            return StoredGrid.super.summarize(file);
        }
        Tree tree = VdbTreeReader.readTopology(file.inGrid(info.name(), location.start()), location.encoding());
        List<Statistics> levels = Statistics.byLevel(tree).stream()
                .map(level -> new Statistics(
                        level.nodes(),
                        level.activeTiles(),
                        level.activeVoxels(),
                        level.bounds(),
                        Optional.empty(),
                        Optional.empty()))
                .toList();
        return new GridSummary(
                info.name(), info.valueType(), info.gridClass(), transform, tree.background(), info.metadata(), levels);
    }
}
