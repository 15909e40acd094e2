package io.embercast.vdb.files;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Node;
import io.embercast.vdb.Statistics;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Lays a tree out breadth first, as NanoVDB does: the root, the upper branches, the lower ones, the leaves. */
final class NanoTreeWriter {
    private static final int HAS_BOX = 2;

    private final Tree tree;
    private final NanoType type;
    private final List<List<? extends Node>> levels;
    private final List<Statistics> byLevel;
    private final Map<Node, Statistics> statistics = new HashMap<>();
    private final Map<Node, Quantizer> quantizers = new HashMap<>();
    private final Map<Node, Long> starts = new HashMap<>();
    private final long[] levelStarts = new long[Tree.ROOT_LEVEL + 1];
    private final long gridBytes;

    NanoTreeWriter(Tree tree, NanoType type, double tolerance) {
        this.tree = tree;
        this.type = type;
        levels = List.of(tree.leaves(), tree.branches(1), tree.branches(2));
        byLevel = Statistics.byLevel(tree);
        levels.forEach(nodes -> nodes.forEach(node -> statistics.put(node, measure(node))));
        if (type.isQuantized()) {
            tree.leaves().forEach(leaf -> quantizers.put(leaf, Quantizer.of(leaf, type, tolerance)));
        }
        levelStarts[Tree.ROOT_LEVEL] = NanoLayout.GRID_BYTES + NanoLayout.TREE_BYTES;
        long end = levelStarts[Tree.ROOT_LEVEL] + type.rootBytes() + (long) rootEntries() * type.rootTileBytes();
        for (int level = 2; level >= 0; level--) {
            levelStarts[level] = end;
            for (Node node : levels.get(level)) {
                starts.put(node, end);
                Quantizer quantizer = quantizers.get(node);
                end += level > 0
                        ? type.branchBytes(level)
                        : type.leafBytes(quantizer == null ? 0 : quantizer.log2Bits());
            }
        }
        gridBytes = end;
    }

    long gridBytes() {
        return gridBytes;
    }

    /** Where the root and its table end. */
    int rootEnd() {
        return (int) levelStarts[2];
    }

    Statistics total() {
        return byLevel.stream().reduce(Statistics.EMPTY, Statistics::plus);
    }

    boolean canQuantize() {
        return quantizers.values().stream().allMatch(quantizer -> Float.isFinite(quantizer.step()));
    }

    void writeNodeCounts(Output out) {
        levels.forEach(nodes -> out.int32(nodes.size()));
    }

    void writeTileCounts(Output out) {
        byLevel.stream().skip(1).forEach(level -> out.int32((int) level.activeTiles()));
    }

    /** An empty box runs from the greatest coordinate to the least. */
    void writeIndexBox(Output out) {
        Optional<CoordBox> box = total().bounds();
        out.coord(box.map(CoordBox::min).orElse(new Coord(Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE)));
        out.coord(box.map(CoordBox::max).orElse(new Coord(Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE)));
    }

    /** {@code out} holds the grid's header and nothing else. */
    void write(Output out) {
        for (int level = 0; level <= Tree.ROOT_LEVEL; level++) {
            boolean empty = level < Tree.ROOT_LEVEL && levels.get(level).isEmpty();
            out.int64(empty ? 0 : levelStarts[level] - NanoLayout.GRID_BYTES);
        }
        writeNodeCounts(out);
        writeTileCounts(out);
        out.int64(total().activeVoxels());
        writeRoot(out);
        tree.branches(2).forEach(branch -> writeBranch(out, branch));
        tree.branches(1).forEach(branch -> writeBranch(out, branch));
        tree.leaves().forEach(leaf -> NanoLeaves.write(out, type, leaf, statisticsOf(leaf), quantizers.get(leaf)));
    }

    private void writeRoot(Output out) {
        int root = out.size();
        writeIndexBox(out);
        out.int32(rootEntries());
        out.padTo(root + type.rootBackgroundOffset());
        out.value(NanoLeaves.widened(tree.background(), type));
        NanoLeaves.writeExtremes(out, type, total());
        out.padTo(root + type.rootBytes());
        Map<Coord, Tile> entries = new TreeMap<>();
        Map<Coord, Long> childOffsets = new HashMap<>();
        tree.rootTiles().forEach(tile -> entries.put(tile.origin(), tile));
        for (Branch upper : tree.branches(2)) {
            entries.put(upper.origin(), new Tile(upper.origin(), Tree.ROOT_LEVEL, tree.background(), false));
            childOffsets.put(upper.origin(), startOf(upper) - root);
        }
        entries.forEach((origin, tile) -> {
            int entry = out.size();
            out.int64(NanoLayout.rootKey(origin));
            out.int64(childOffsets.getOrDefault(origin, 0L));
            out.int32(tile.active() ? 1 : 0);
            out.padTo(entry + type.rootTileValueOffset());
            out.value(NanoLeaves.widened(tile.value(), type));
            out.padTo(entry + type.rootTileBytes());
        });
    }

    private void writeBranch(Output out, Branch branch) {
        int start = out.size();
        Statistics own = statisticsOf(branch);
        // NanoVDB takes a node's origin from its box, so even a node with nothing active needs one.
        CoordBox box = own.bounds().orElse(branch.bounds());
        out.coord(box.min());
        out.coord(box.max());
        out.int64(own.bounds().isPresent() ? HAS_BOX : 0);
        out.mask(branch.activeMask());
        out.mask(branch.childMask());
        NanoLeaves.writeExtremes(out, type, own);
        for (int slot = 0; slot < branch.childMask().size(); slot++) {
            out.padTo(start + type.tableOffset(branch.level()) + slot * type.entryBytes());
            Node child = branch.childAt(slot);
            if (child != null) {
                out.int64(startOf(child) - start);
            } else {
                out.value(NanoLeaves.widened(branch.valueAt(slot), type));
            }
        }
        out.padTo(start + type.branchBytes(branch.level()));
    }

    /** The children have been measured before. */
    private Statistics measure(Node node) {
        Statistics own = Statistics.heldBy(node);
        return node instanceof Branch branch
                ? branch.children().map(this::statisticsOf).reduce(own, Statistics::plus)
                : own;
    }

    private int rootEntries() {
        return tree.rootTiles().size() + levels.get(2).size();
    }

    private Statistics statisticsOf(Node node) {
        return Objects.requireNonNull(statistics.get(node));
    }

    private long startOf(Node node) {
        return Objects.requireNonNull(starts.get(node));
    }
}
