package io.embercast.vdb;

import org.jspecify.annotations.Nullable;

/** The position of a voxel in index space. Ordered by x, then y, then z, as volume files are. */
public record Coord(int x, int y, int z) implements Comparable<Coord> {
    public static final Coord ZERO = new Coord(0, 0, 0);

    /** The voxel that holds a point of index space. */
    public static Coord nearest(Vec3 point) {
        return new Coord((int) Math.floor(point.x() + 0.5), (int) Math.floor(point.y() + 0.5), (int)
                Math.floor(point.z() + 0.5));
    }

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
    public boolean equals(@Nullable Object other) {
        return other instanceof Coord it && x == it.x && y == it.y && z == it.z;
    }

    /** A record's own hash would put the origins of leaves, which are multiples of 8, into few buckets. */
    @Override
    public int hashCode() {
        return Long.hashCode(x * 0x9e3779b97f4a7c15L + y * 0xc2b2ae3d27d4eb4fL + z * 0x165667b19e3779f9L);
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + ", " + z + ")";
    }
}
