package io.embercast.vdb.files;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Node;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import java.util.List;

/** Writes an OpenVDB tree: its topology, then its leaves' values, which all cores pack. */
final class VdbTreeWriter {

    private static final int LEAVES_IN_MEMORY = 32 * Batches.LEAVES;

    private final NewFile file;
    private final Tree tree;
    private final VdbEncoding encoding;

    VdbTreeWriter(NewFile file, Tree tree, VdbEncoding encoding) {
        this.file = file;
        this.tree = tree;
        this.encoding = encoding;
    }

    void writeTopology() {
        Output out = new Output();
        out.int32(1);
        out.value(valuesTo(out).rounded(tree.background()));
        out.int32(tree.rootTiles().size());
        out.int32(tree.branches(2).size());
        for (Tile tile : tree.rootTiles()) {
            out.coord(tile.origin());
            out.value(valuesTo(out).rounded(tile.value()));
            out.int8(tile.active() ? 1 : 0);
        }
        file.append(out);
        for (Branch upper : tree.branches(2)) {
            Output nodes = new Output();
            nodes.coord(upper.origin());
            writeNode(nodes, upper);
            file.append(nodes);
        }
    }

    void writeLeaves() {
        for (List<Leaf> group : Batches.split(tree.leaves(), LEAVES_IN_MEMORY)) {
            Batches.split(group, Batches.LEAVES).parallelStream()
                    .map(this::pack)
                    .toList()
                    .forEach(file::append);
        }
    }

    private void writeNode(Output out, Node node) {
        if (node instanceof Branch branch) {
            out.mask(branch.childMask());
            out.mask(branch.activeMask());
            valuesTo(out).writeTiles(branch);
            branch.children().forEach(child -> writeNode(out, child));
        } else {
            out.mask(node.activeMask());
        }
    }

    private Output pack(List<Leaf> leaves) {
        Output out = new Output();
        leaves.forEach(valuesTo(out)::writeLeaf);
        return out;
    }

    private VdbValueWriter valuesTo(Output out) {
        return new VdbValueWriter(out, encoding, tree.background());
    }
}
