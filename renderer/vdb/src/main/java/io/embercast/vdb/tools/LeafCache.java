package io.embercast.vdb.tools;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tile;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Reads a tree as if it were all leaves, and finds those around the last voxels at once. For one thread. */
final class LeafCache {
    private final Accessor voxels;
    private final ValueType type;
    private final Leaf[] leaves = new Leaf[64];
    private final int[] origins = new int[3 * 64];
    private final Map<Tile, Leaf> standIns = new HashMap<>();
    private final Set<Leaf> ofTiles = new HashSet<>();
    private final double[] numbers = new double[Leaf.VOXELS];

    LeafCache(Tree tree) {
        voxels = tree.accessor();
        type = tree.valueType();
        Arrays.fill(origins, 1);
    }

    static int slotOf(int x, int y, int z) {
        return (x & 7) << 6 | (y & 7) << 3 | (z & 7);
    }

    /** The leaf around a voxel. Equal tiles give the same stand-in, whose origin means nothing. */
    Leaf at(int x, int y, int z) {
        int entry = (x << 1 & 48) | (y >> 1 & 12) | (z >> 3 & 3);
        if (origins[3 * entry] != (x & -8)
                || origins[3 * entry + 1] != (y & -8)
                || origins[3 * entry + 2] != (z & -8)) {
            load(entry, x & -8, y & -8, z & -8);
        }
        return leaves[entry];
    }

    private void load(int entry, int x, int y, int z) {
        Leaf leaf = voxels.leaf(x, y, z);
        leaves[entry] = leaf != null
                ? leaf
                : standIns.computeIfAbsent(
                        new Tile(Coord.ZERO, 1, voxels.value(x, y, z), voxels.isActive(x, y, z)), this::standIn);
        origins[3 * entry] = x;
        origins[3 * entry + 1] = y;
        origins[3 * entry + 2] = z;
    }

    private Leaf standIn(Tile tile) {
        Leaf leaf = new Leaf(Coord.ZERO, type);
        leaf.fill(tile.value(), tile.active());
        ofTiles.add(leaf);
        return leaf;
    }

    double get(int x, int y, int z, int component) {
        return at(x, y, z).get(slotOf(x, y, z), component);
    }

    boolean isActive(int x, int y, int z) {
        return at(x, y, z).activeMask().isOn(slotOf(x, y, z));
    }

    /** If equal tiles cover all of a box, fills a leaf with their value and says so. */
    boolean fillIfUniform(Coord min, Coord max, Leaf target) {
        Leaf first = at(min.x(), min.y(), min.z());
        if (!ofTiles.contains(first)) {
            return false;
        }
        for (int x = min.x() >> 3; x <= max.x() >> 3; x++) {
            for (int y = min.y() >> 3; y <= max.y() >> 3; y++) {
                for (int z = min.z() >> 3; z <= max.z() >> 3; z++) {
                    if (at(x << 3, y << 3, z << 3) != first) {
                        return false;
                    }
                }
            }
        }
        for (int component = 0; component < target.valueType().components(); component++) {
            first.getAll(Math.min(component, type.components() - 1), numbers);
            target.setAll(component, numbers);
        }
        target.activeMask().copyFrom(first.activeMask());
        return true;
    }
}
