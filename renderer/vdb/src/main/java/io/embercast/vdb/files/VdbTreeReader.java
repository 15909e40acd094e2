package io.embercast.vdb.files;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Reads an OpenVDB tree: first its topology, then the leaves' values in the same order. */
final class VdbTreeReader {

    private final Input in;
    private final VdbEncoding encoding;
    private final Tree tree;
    private final VdbValueReader values;
    private final NavigableMap<Coord, List<Coord>> leafOriginsByUpper = new TreeMap<>();
    private final List<byte[]> tileScratch;
    private final boolean topologyOnly;

    private VdbTreeReader(Input in, VdbEncoding encoding, boolean topologyOnly) {
        this.in = in;
        this.encoding = encoding;
        this.topologyOnly = topologyOnly;
        int buffers = in.int32();
        if (buffers != 1) {
            throw in.error("a tree has one buffer, not " + buffers + ": the file is damaged");
        }
        Value background = in.value(encoding.type());
        tree = new Tree(background);
        values = new VdbValueReader(in, encoding, background);
        int valueBytes = encoding.type().bytes();
        tileScratch = List.of(new byte[16 * 16 * 16 * valueBytes], new byte[32 * 32 * 32 * valueBytes]);
        readRoot();
    }

    static Tree read(Input in, VdbEncoding encoding) {
        return new VdbTreeReader(in, encoding, false).readLeaves();
    }

    /** The tree's nodes and active voxels, with leaves of zeros. */
    static Tree readTopology(Input in, VdbEncoding encoding) {
        return new VdbTreeReader(in, encoding, true).tree;
    }

    /** Moves the cursor past the tree. */
    static void skip(Input in, VdbEncoding encoding) {
        VdbTreeReader reader = new VdbTreeReader(in, encoding, false);
        reader.leafOrigins().forEach(origin -> reader.values.skipLeaf());
    }

    private void readRoot() {
        long tiles = Integer.toUnsignedLong(in.int32());
        long children = Integer.toUnsignedLong(in.int32());
        in.require((tiles + children) * 3 * Integer.BYTES);
        Set<Coord> taken = new HashSet<>();
        for (long i = 0; i < tiles + children; i++) {
            Coord origin = in.coord();
            if (!origin.equals(origin.alignedTo(Tree.tileWidth(Tree.ROOT_LEVEL))) || !taken.add(origin)) {
                throw in.error("no top node can lie at " + origin + ": the file is damaged");
            }
            if (i < tiles) {
                tree.put(new Tile(origin, Tree.ROOT_LEVEL, in.value(encoding.type()), in.int8() != 0));
            } else {
                List<Coord> leafOrigins = new ArrayList<>();
                leafOriginsByUpper.put(origin, leafOrigins);
                readBranch(origin, 2, leafOrigins);
            }
        }
    }

    private void readBranch(Coord origin, int level, List<Coord> leafOrigins) {
        Branch branch = new Branch(origin, level, tree.background(), false);
        Mask children = new Mask(branch.activeMask().size());
        in.mask(children);
        in.mask(branch.activeMask());
        byte[] tiles = tileScratch.get(level - 1);
        values.read(branch.activeMask(), tiles);
        BranchTiles.set(
                branch, children, tree.background(), tiles, encoding.type().bytes());
        tree.put(branch);
        for (int slot = children.nextOn(0); slot < children.size(); slot = children.nextOn(slot + 1)) {
            if (level == 2) {
                readBranch(branch.originOf(slot), 1, leafOrigins);
            } else if (topologyOnly) {
                Leaf leaf = new Leaf(branch.originOf(slot), encoding.type());
                in.mask(leaf.activeMask());
                tree.put(leaf);
            } else {
                // The mask comes again with the leaf's values.
                in.skip(Leaf.VOXELS / 8L);
                leafOrigins.add(branch.originOf(slot));
            }
        }
    }

    private List<Coord> leafOrigins() {
        return leafOriginsByUpper.values().stream().flatMap(List::stream).toList();
    }

    /** Leaves have no offsets, so one pass finds where each batch starts; then all cores unpack them. */
    private Tree readLeaves() {
        List<Coord> origins = leafOrigins();
        in.requireMemoryForLeaves(origins.size(), encoding.type());
        List<Long> starts = new ArrayList<>();
        for (List<Coord> batch : Batches.split(origins, Batches.LEAVES)) {
            starts.add(in.position());
            batch.forEach(origin -> values.skipLeaf());
        }
        Batches.loadLeaves(tree, origins, (first, leaves) -> {
            Input cursor = in.at(starts.get(first / Batches.LEAVES));
            leaves.forEach(new VdbValueReader(cursor, encoding, tree.background())::readLeaf);
        });
        return tree;
    }
}
