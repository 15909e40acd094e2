package io.embercast.vdb.sources;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;

/**
 * A dense block of floats, from voxel (0, 0, 0) on. As in a NumPy array of shape (x, y, z), z runs fastest.
 */
public final class Dense {
    private final int sizeX;
    private final int sizeY;
    private final int sizeZ;
    private final float[] values;

    /** The array is used, not copied. */
    public Dense(int sizeX, int sizeY, int sizeZ, float[] values) {
        if (sizeX < 0 || sizeY < 0 || sizeZ < 0 || (double) sizeX * sizeY * sizeZ != values.length) {
            throw new IllegalArgumentException(
                    values.length + " values do not fill " + sizeX + " x " + sizeY + " x " + sizeZ + " voxels");
        }
        this.sizeX = sizeX;
        this.sizeY = sizeY;
        this.sizeZ = sizeZ;
        this.values = values;
    }

    /** A fog grid named {@code density}. Values within {@code tolerance} of the background are left out. */
    public Grid toGrid(Transform transform, float background, float tolerance) {
        Tree tree = new Tree(ValueType.FLOAT.of(background));
        Accessor voxels = tree.accessor();
        int index = 0;
        for (int x = 0; x < sizeX; x++) {
            for (int y = 0; y < sizeY; y++) {
                for (int z = 0; z < sizeZ; z++) {
                    float value = values[index++];
                    if (!(Math.abs(value - background) <= tolerance)) {
                        voxels.set(x, y, z, value);
                    }
                }
            }
        }
        return new Grid("density", tree, transform, GridClass.FOG_VOLUME);
    }
}
