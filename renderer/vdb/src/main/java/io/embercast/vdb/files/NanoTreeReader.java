package io.embercast.vdb.files;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Follows the offsets of a NanoVDB tree, trusting none of them. */
final class NanoTreeReader {
    private static final int ROOT_TABLE_SIZE_OFFSET = 24;

    private record LeafPlace(Coord origin, long start) {}

    private final Input in;
    private final NanoType type;
    private final long gridStart;
    private final long gridEnd;
    private final Tree tree;
    private final List<LeafPlace> leaves = new ArrayList<>();

    /** Nodes cannot together be larger than their grid. That stops offsets which lead to one node many times. */
    private long unclaimedBytes;

    private NanoTreeReader(Input in, NanoType type, long gridStart, long gridBytes) {
        this.in = in;
        this.type = type;
        this.gridStart = gridStart;
        gridEnd = gridStart + gridBytes;
        unclaimedBytes = gridBytes;
        long treeStart = gridStart + NanoLayout.GRID_BYTES;
        long root = claim(treeStart + in.seek(treeStart + 3L * Long.BYTES).int64(), type.rootBytes());
        tree = new Tree(in.seek(root + type.rootBackgroundOffset()).value(type.values));
        readRootTable(root);
    }

    static Tree read(Input in, NanoType type, long gridStart, long gridBytes) {
        return new NanoTreeReader(in, type, gridStart, gridBytes).readLeaves();
    }

    private void readRootTable(long root) {
        long entries =
                Integer.toUnsignedLong(in.seek(root + ROOT_TABLE_SIZE_OFFSET).int32());
        long table = claim(root + type.rootBytes(), entries * type.rootTileBytes());
        for (long i = 0; i < entries; i++) {
            long entry = table + i * type.rootTileBytes();
            Coord origin = NanoLayout.rootOrigin(in.seek(entry).int64());
            long child = in.int64();
            boolean active = in.int32() != 0;
            if (child != 0) {
                readBranch(origin, 2, root + child);
            } else {
                Value value = in.seek(entry + type.rootTileValueOffset()).value(type.values);
                tree.put(new Tile(origin, Tree.ROOT_LEVEL, value, active));
            }
        }
    }

    private void readBranch(Coord origin, int level, long start) {
        Branch branch = new Branch(origin, level, tree.background(), false);
        Mask children = new Mask(branch.activeMask().size());
        in.seek(claim(start, type.branchBytes(level)) + NanoType.BRANCH_HEAD_BYTES)
                .mask(branch.activeMask());
        in.mask(children);
        byte[] table = in.seek(start + type.tableOffset(level)).bytes((long) children.size() * type.entryBytes());
        BranchTiles.set(branch, children, tree.background(), table, type.entryBytes());
        tree.put(branch);
        ByteBuffer offsets = ByteBuffer.wrap(table).order(ByteOrder.LITTLE_ENDIAN);
        children.slotsOn().forEach(slot -> {
            long child = start + offsets.getLong(slot * type.entryBytes());
            if (level == 2) {
                readBranch(branch.originOf(slot), 1, child);
            } else {
                leaves.add(new LeafPlace(branch.originOf(slot), claim(child, type.leafBytes(0))));
            }
        });
    }

    private Tree readLeaves() {
        in.requireMemoryForLeaves(leaves.size(), type.values);
        Batches.loadLeaves(tree, leaves.stream().map(LeafPlace::origin).toList(), (first, batch) -> {
            Input cursor = in.at(gridStart);
            for (int i = 0; i < batch.size(); i++) {
                NanoLeaves.read(cursor.seek(leaves.get(first + i).start()), type, batch.get(i));
            }
        });
        return tree;
    }

    private long claim(long start, long bytes) {
        unclaimedBytes -= bytes;
        if (start < gridStart + NanoLayout.GRID_BYTES || start > gridEnd - bytes || unclaimedBytes < 0) {
            throw in.error("a node of " + bytes + " bytes at byte " + start
                    + " does not fit in its grid: the file is damaged");
        }
        return start;
    }
}
