package io.embercast.vdb;

/** A box of at least one voxel. Both corners belong to it. */
public record CoordBox(Coord min, Coord max) {
    public CoordBox {
        if (min.x() > max.x() || min.y() > max.y() || min.z() > max.z()) {
            throw new IllegalArgumentException("A box cannot run from " + min + " to " + max);
        }
    }

    public static CoordBox cube(Coord min, int width) {
        return new CoordBox(min, min.plus(width - 1, width - 1, width - 1));
    }

    /** From any two opposite corners. */
    public static CoordBox between(Coord one, Coord other) {
        return new CoordBox(one, one).union(new CoordBox(other, other));
    }

    public boolean contains(Coord voxel) {
        return overlaps(new CoordBox(voxel, voxel));
    }

    public boolean contains(CoordBox other) {
        return contains(other.min) && contains(other.max);
    }

    public boolean overlaps(CoordBox other) {
        return min.x() <= other.max.x()
                && other.min.x() <= max.x()
                && min.y() <= other.max.y()
                && other.min.y() <= max.y()
                && min.z() <= other.max.z()
                && other.min.z() <= max.z();
    }

    /** What the two have in common. They must overlap. */
    public CoordBox intersection(CoordBox other) {
        return new CoordBox(
                new Coord(
                        Math.max(min.x(), other.min.x()),
                        Math.max(min.y(), other.min.y()),
                        Math.max(min.z(), other.min.z())),
                new Coord(
                        Math.min(max.x(), other.max.x()),
                        Math.min(max.y(), other.max.y()),
                        Math.min(max.z(), other.max.z())));
    }

    /** The smallest box that holds both. */
    public CoordBox union(CoordBox other) {
        return new CoordBox(
                new Coord(
                        Math.min(min.x(), other.min.x()),
                        Math.min(min.y(), other.min.y()),
                        Math.min(min.z(), other.min.z())),
                new Coord(
                        Math.max(max.x(), other.max.x()),
                        Math.max(max.y(), other.max.y()),
                        Math.max(max.z(), other.max.z())));
    }
}
