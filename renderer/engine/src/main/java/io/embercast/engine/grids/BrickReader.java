package io.embercast.engine.grids;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;

/** Reads the samples of one cell after another from a tree. Each thread needs its own. */
final class BrickReader {
    private static final int SIDE = AtlasShape.BRICK_SIDE;
    private static final float LARGEST = 1e30f;

    private final Accessor voxels;
    private final boolean takesInactive;
    private final int channels;
    private final float[] background;
    private final float[] samples;

    BrickReader(Grid grid) {
        voxels = grid.tree().accessor();
        takesInactive = grid.gridClass() == GridClass.LEVEL_SET;
        channels = channelsOf(grid);
        background = backgroundOf(grid);
        samples = new float[AtlasShape.BRICK_SAMPLES * channels];
    }

    static int channelsOf(Grid grid) {
        return grid.valueType().components() == 1 ? 1 : 3;
    }

    static float[] backgroundOf(Grid grid) {
        float[] background = new float[3];
        for (int i = 0; i < 3; i++) {
            background[i] = finite(grid.background().component(i % channelsOf(grid)), 0);
        }
        return background;
    }

    /** The cell's samples, with X running fastest. They last until the next call. */
    float[] read(Coord cell) {
        for (int corner = 0; corner < 8; corner++) {
            readLeaf(cell, corner & 1, corner >> 1 & 1, corner >> 2);
        }
        return samples;
    }

    /** Copies from the cell's own leaf, or the first layer of one that lies beyond it along the axes that are 1. */
    private void readLeaf(Coord cell, int beyondX, int beyondY, int beyondZ) {
        Coord origin = new Coord(8 * (cell.x() + beyondX), 8 * (cell.y() + beyondY), 8 * (cell.z() + beyondZ));
        Leaf leaf = voxels.leaf(origin.x(), origin.y(), origin.z());
        for (int channel = 0; channel < channels; channel++) {
            float empty = background[channel];
            float tile = leaf == null && (takesInactive || voxels.isActive(origin.x(), origin.y(), origin.z()))
                    ? finite(voxels.get(origin.x(), origin.y(), origin.z(), channel), empty)
                    : empty;
            for (int x = 0; x < 8 - 7 * beyondX; x++) {
                for (int y = 0; y < 8 - 7 * beyondY; y++) {
                    for (int z = 0; z < 8 - 7 * beyondZ; z++) {
                        int slot = x << 6 | y << 3 | z;
                        int sample = ((z + 8 * beyondZ) * SIDE + y + 8 * beyondY) * SIDE + x + 8 * beyondX;
                        samples[sample * channels + channel] = leaf != null
                                        && (takesInactive || leaf.activeMask().isOn(slot))
                                ? finite(leaf.get(slot, channel), empty)
                                : tile;
                    }
                }
            }
        }
    }

    /** One NaN from a simulation that blew up would otherwise spread through every shadow. */
    private static float finite(double value, float otherwise) {
        return Math.abs(value) <= LARGEST ? (float) value : otherwise;
    }
}
