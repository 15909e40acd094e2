package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;

/** One voxel or tile as a rule of {@link Combine} sees it. Each array has four components; a number fills them all. */
public final class Voxel {
    public final double[] a = new double[4];
    public final double[] b = new double[4];

    /** For the rule to set. It starts as {@link #a}. */
    public final double[] result = new double[4];

    public boolean isActiveInA;
    public boolean isActiveInB;

    /** For the rule to change. It starts as true if either input is active. */
    public boolean isActive;

    Coord corner = Coord.ZERO;
    int slot;

    Voxel() {}

    /** Where it is in index space. For a tile, the lowest voxel: {@link Fill#voxelizeTiles} leaves no active one. */
    public Coord at() {
        return corner.plus(slot >> 6, slot >> 3 & 7, slot & 7);
    }
}
