package io.embercast.vdb;

/** The position of a voxel in index space. Ordered by x, then y, then z, as volume files are. */
public record Coord(int x, int y, int z) implements Comparable<Coord> {
    public static final Coord ZERO = new Coord(0, 0, 0);

    public Coord plus(int dx, int dy, int dz) {
        return new Coord(x + dx, y + dy, z + dz);
    }

    /** The lowest corner of the aligned cube that holds this voxel; {@code width} is a power of two. */
    public Coord alignedTo(int width) {
        return new Coord(x & -width, y & -width, z & -width);
    }

    /** The voxel's centre, which in index space has whole coordinates. */
    public Vec3 toVec3() {
        return new Vec3(x, y, z);
    }

    @Override
    public int compareTo(Coord other) {
        if (x != other.x) {
            return Integer.compare(x, other.x);
        }
        return y != other.y ? Integer.compare(y, other.y) : Integer.compare(z, other.z);
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + ", " + z + ")";
    }
}
