package io.embercast.vdb;

import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a tree's voxels. It remembers the nodes of the last voxel, so a neighbour is found without
 * going through the root. It stays right when the tree changes, but belongs to one thread.
 */
public final class Accessor {
    private final Tree tree;
    private int removalsSeen;
    private @Nullable Leaf leaf;
    private @Nullable Branch lower;
    private @Nullable Branch upper;

    Accessor(Tree tree) {
        this.tree = tree;
    }

    /** The voxel's number, or its first component. */
    public double get(int x, int y, int z) {
        return get(x, y, z, 0);
    }

    public double get(int x, int y, int z, int component) {
        if (deepestNode(x, y, z) instanceof Leaf found) {
            return found.get(found.slotOf(x, y, z), component);
        }
        return value(x, y, z).component(component);
    }

    public Value value(int x, int y, int z) {
        Node node = deepestNode(x, y, z);
        return node != null
                ? node.valueAt(node.slotOf(x, y, z))
                : tree.rootTileAt(rootKey(x, y, z)).value();
    }

    public boolean isActive(int x, int y, int z) {
        Node node = deepestNode(x, y, z);
        return node != null
                ? node.activeMask().isOn(node.slotOf(x, y, z))
                : tree.rootTileAt(rootKey(x, y, z)).active();
    }

    /** The level that holds the voxel's value: 0 in a leaf, 1 or 2 in a branch's tile, 3 at the root. */
    public int level(int x, int y, int z) {
        Node node = deepestNode(x, y, z);
        return node != null ? node.level() : Tree.ROOT_LEVEL;
    }

    /** The leaf around a voxel, if there is one. */
    public @Nullable Leaf leaf(int x, int y, int z) {
        return deepestNode(x, y, z) instanceof Leaf found ? found : null;
    }

    /** The leaf around a voxel. A missing one is made, and no voxel changes by that. */
    public Leaf touchLeaf(int x, int y, int z) {
        Leaf found = leaf(x, y, z);
        return found != null ? found : (Leaf) tree.touch(new Coord(x, y, z), 0);
    }

    /** Sets every component of a voxel to one number, and makes it active. */
    public void set(int x, int y, int z, double number) {
        Leaf target = touchLeaf(x, y, z);
        int slot = target.slotOf(x, y, z);
        for (int component = 0; component < tree.valueType().components(); component++) {
            target.set(slot, component, number);
        }
        target.activeMask().set(slot, true);
    }

    public void set(int x, int y, int z, Value value, boolean active) {
        Leaf target = touchLeaf(x, y, z);
        target.set(target.slotOf(x, y, z), value, active);
    }

    public void setActive(int x, int y, int z, boolean active) {
        if (isActive(x, y, z) != active) {
            Leaf target = touchLeaf(x, y, z);
            target.activeMask().set(target.slotOf(x, y, z), active);
        }
    }

    private @Nullable Node deepestNode(int x, int y, int z) {
        if (removalsSeen != tree.removals) {
            removalsSeen = tree.removals;
            leaf = null;
            lower = null;
            upper = null;
        }
        if (leaf != null && covers(leaf.origin(), Leaf.WIDTH, x, y, z)) {
            return leaf;
        }
        if (lower == null || !covers(lower.origin(), lower.width(), x, y, z)) {
            if (upper == null || !covers(upper.origin(), upper.width(), x, y, z)) {
                upper = tree.upperAt(rootKey(x, y, z));
            }
            if (upper == null || !(upper.childAt(upper.slotOf(x, y, z)) instanceof Branch found)) {
                return upper;
            }
            lower = found;
        }
        if (lower.childAt(lower.slotOf(x, y, z)) instanceof Leaf found) {
            leaf = found;
            return found;
        }
        return lower;
    }

    private static boolean covers(Coord origin, int width, int x, int y, int z) {
        return (((x ^ origin.x()) | (y ^ origin.y()) | (z ^ origin.z())) & -width) == 0;
    }

    private static Coord rootKey(int x, int y, int z) {
        return new Coord(x, y, z).alignedTo(Tree.tileWidth(Tree.ROOT_LEVEL));
    }
}
