package io.embercast.vdb.tools;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Node;
import io.embercast.vdb.Value;
import org.jspecify.annotations.Nullable;

/** What fills one slot of a tree: a node, or else a tile of a value. */
record Part(Coord origin, @Nullable Node node, Value value, boolean isActive) {
    static Part tile(Coord origin, Value value, boolean isActive) {
        return new Part(origin, null, value, isActive);
    }

    /** A tile where one will do. */
    static Part of(Leaf leaf) {
        return new Part(
                leaf.origin(),
                leaf.isUniform() ? null : leaf,
                leaf.valueAt(0),
                leaf.activeMask().isOn(0));
    }

    static Part of(Branch branch) {
        return new Part(branch.origin(), branch, branch.fill(), false);
    }

    /** What is in one of this part's own slots. */
    Part inside(int slot, Coord slotOrigin) {
        return node instanceof Branch branch
                ? new Part(
                        slotOrigin,
                        branch.childAt(slot),
                        branch.valueAt(slot),
                        branch.activeMask().isOn(slot))
                : tile(slotOrigin, value, isActive);
    }

    Leaf asLeaf() {
        if (node instanceof Leaf leaf) {
            return leaf;
        }
        Leaf leaf = new Leaf(origin, value.type());
        leaf.fill(value, isActive);
        return leaf;
    }

    void putInto(Branch parent, int slot) {
        if (node != null) {
            parent.setChild(slot, node);
        } else {
            parent.setTile(slot, value, isActive);
        }
    }
}
