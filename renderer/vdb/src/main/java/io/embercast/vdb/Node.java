package io.embercast.vdb;

/** An aligned cube of the tree, cut into slots that run through z fastest, then y, then x. */
public sealed interface Node permits Leaf, Branch {
    /** The lowest voxel. */
    Coord origin();

    /** 0 for a leaf, 1 for a lower branch, 2 for an upper branch. */
    int level();

    /** The live mask of a leaf's active voxels, or of a branch's active tiles. */
    Mask activeMask();

    /** The value of a leaf's voxel, or of a branch's tile. */
    Value valueAt(int slot);

    /** The slot that holds a voxel of this node. */
    int slotOf(int x, int y, int z);

    /** The lowest voxel of a slot. */
    Coord originOf(int slot);

    /** Voxels along each side: 8, 128 or 4096. */
    default int width() {
        return Tree.tileWidth(level() + 1);
    }

    default CoordBox bounds() {
        return CoordBox.cube(origin(), width());
    }
}
