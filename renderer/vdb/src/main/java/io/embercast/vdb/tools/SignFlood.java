package io.embercast.vdb.tools;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Node;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import io.embercast.vdb.Work;
import java.util.List;
import java.util.function.IntPredicate;

/** Carries the sign of a closed narrow band along the rows of each node, from the leaves up. It changes its tree. */
final class SignFlood {
    private interface Gap {
        void fill(int slot, boolean isInside);
    }

    private SignFlood() {}

    /** Every leaf must have an active voxel. */
    static void throughLeaves(Tree tree, Work work) {
        List<Leaf> leaves = tree.leaves();
        double outside = tree.background().asDouble();
        work.each("Flood filling", leaves.size(), () -> index -> {
            Leaf leaf = leaves.get(index);
            IntPredicate isInside = slot -> leaf.get(slot, 0) < 0;
            scan(
                    leaf.activeMask(),
                    3,
                    isInside,
                    isInside,
                    (slot, inside) -> leaf.set(slot, 0, inside ? -outside : outside));
        });
    }

    /** The tree holds nothing but leaves, whose signs are right. */
    static void throughTiles(Tree tree, Work work) {
        Value outside = tree.background();
        Value inside = outside.negated();
        for (int level = 1; level <= 2; level++) {
            List<Branch> branches = tree.branches(level);
            work.each("Flood filling", branches.size(), () -> index -> {
                Branch branch = branches.get(index);
                scan(
                        branch.childMask(),
                        branch.level() + 3,
                        slot -> isInsideAt(branch, slot, false),
                        slot -> isInsideAt(branch, slot, true),
                        (slot, isInside) -> {
                            if (isInside) {
                                branch.setTile(slot, inside, false);
                            }
                        });
            });
        }
        List<Branch> uppers = tree.branches(2);
        for (int i = 1; i < uppers.size(); i++) {
            Coord from = uppers.get(i - 1).origin();
            Coord to = uppers.get(i).origin();
            int width = Tree.tileWidth(Tree.ROOT_LEVEL);
            if (from.x() == to.x()
                    && from.y() == to.y()
                    && isCornerInside(uppers.get(i - 1), true)
                    && isCornerInside(uppers.get(i), false)) {
                for (int z = from.z() + width; z < to.z(); z += width) {
                    tree.put(new Tile(new Coord(to.x(), to.y(), z), Tree.ROOT_LEVEL, inside, false));
                }
            }
        }
    }

    private static boolean isCornerInside(Node node, boolean isLast) {
        return isInsideAt(node, isLast ? node.activeMask().size() - 1 : 0, isLast);
    }

    private static boolean isInsideAt(Node node, int slot, boolean isLast) {
        Node child = node instanceof Branch branch ? branch.childAt(slot) : null;
        return child != null
                ? isCornerInside(child, isLast)
                : node.valueAt(slot).asDouble() < 0;
    }

    /** A gap touches the slot before it in z; at the start of a row, in y; and at the start of a plane, in x. */
    private static void scan(Mask known, int log2Side, IntPredicate startsInside, IntPredicate endsInside, Gap gap) {
        int row = 1 << log2Side;
        int plane = row * row;
        boolean atPlane = startsInside.test(known.nextOn(0));
        boolean atRow = atPlane;
        boolean isInside = atPlane;
        for (int slot = 0; slot < known.size(); slot++) {
            boolean startsRow = (slot & (row - 1)) == 0;
            boolean startsPlane = (slot & (plane - 1)) == 0;
            if (known.isOn(slot)) {
                isInside = endsInside.test(slot);
            } else {
                isInside = startsPlane ? atPlane : startsRow ? atRow : isInside;
                gap.fill(slot, isInside);
            }
            atRow = startsRow ? isInside : atRow;
            atPlane = startsPlane ? isInside : atPlane;
        }
    }
}
