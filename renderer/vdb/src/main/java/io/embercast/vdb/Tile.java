package io.embercast.vdb;

/**
 * An aligned cube of one value.
 *
 * @param level that of the node which holds it: 0 is one voxel, 1 is 8 wide, 2 is 128 and 3 is 4096
 */
public record Tile(Coord origin, int level, Value value, boolean active) {
    public Tile {
        origin = origin.alignedTo(Tree.tileWidth(level));
    }

    public int width() {
        return Tree.tileWidth(level);
    }

    public CoordBox bounds() {
        return CoordBox.cube(origin, width());
    }

    public long voxels() {
        long width = width();
        return width * width * width;
    }
}
