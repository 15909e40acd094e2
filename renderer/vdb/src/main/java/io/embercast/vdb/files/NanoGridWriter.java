package io.embercast.vdb.files;

import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Vec3;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Writes one NanoVDB grid buffer, and the descriptor that a file keeps for it. */
final class NanoGridWriter {
    private static final int HAS_BOXES = 2;
    private static final int HAS_EXTREMES = 4;
    private static final int BREADTH_FIRST = 32;
    private static final int TOPOLOGY_CLASS = 6;
    private static final int CHECKSUM_OFFSET = 8;
    /** The upper half of a checksum, where it covers the header and the root only. */
    private static final long NO_NODE_CHECKSUM = 0xffffffffL << Integer.SIZE;

    private final Grid grid;
    private final NanoType type;
    private final NanoTreeWriter tree;
    private final byte[] name;

    NanoGridWriter(NewFile file, Grid grid, NanoType type, double tolerance) {
        this.grid = grid;
        this.type = type;
        tree = new NanoTreeWriter(grid.tree(), type, tolerance);
        name = (grid.name() + '\0').getBytes(StandardCharsets.UTF_8);
        if (name.length > NanoLayout.GRID_NAME_BYTES) {
            throw file.refusal(grid, "a NanoVDB grid's name has room for 255 bytes");
        }
        if (tree.gridBytes() > Input.MAX_ARRAY_BYTES) {
            throw file.refusal(grid, "a NanoVDB grid of over 2 GiB cannot be written");
        }
        if (!tree.canQuantize()) {
            throw file.refusal(grid, "it holds NaN or infinite values, which cannot be quantised");
        }
    }

    /** {@code index} and {@code count} place the grid among those in one buffer. */
    Output buffer(int index, int count) {
        Output out = new Output();
        out.reserve((int) tree.gridBytes());
        out.int64(NanoLayout.MAGIC);
        out.padTo(NanoLayout.GRID_VERSION_OFFSET);
        out.int32(NanoLayout.WRITTEN_VERSION);
        // NanoVDB orders vectors by length, not by component as we do, and keeps no extremes of flags.
        boolean hasExtremes = type.values.components() == 1 && type != NanoType.BOOL && type != NanoType.MASK;
        out.int32(HAS_BOXES | BREADTH_FIRST | (hasExtremes ? HAS_EXTREMES : 0));
        out.int32(index);
        out.int32(count);
        out.int64(tree.gridBytes());
        out.bytes(name, 0, name.length);
        out.padTo(NanoLayout.GRID_MAP_OFFSET);
        double[] map = map();
        out.floats(map);
        out.doubles(map);
        out.doubles(worldBox());
        out.doubles(grid.transform().voxelSize().toArray());
        out.int32(classCode());
        out.int32(type.code);
        out.padTo(NanoLayout.GRID_BYTES);
        tree.write(out);
        CRC32 checksum = new CRC32();
        checksum.update(out.written().position(NanoLayout.GRID_VERSION_OFFSET).limit(tree.rootEnd()));
        out.setInt64(CHECKSUM_OFFSET, NO_NODE_CHECKSUM | checksum.getValue());
        return out;
    }

    void writeDescriptor(Output out, Compression codec, long storedBytes) {
        out.int64(tree.gridBytes());
        out.int64(storedBytes);
        out.int64(nameHash());
        out.int64(tree.total().activeVoxels());
        out.int32(type.code);
        out.int32(classCode());
        out.doubles(worldBox());
        tree.writeIndexBox(out);
        out.doubles(grid.transform().voxelSize().toArray());
        out.int32(name.length);
        tree.writeNodeCounts(out);
        // One root.
        out.int32(1);
        tree.writeTileCounts(out);
        out.int32(NanoLayout.CODECS.indexOf(codec));
        out.int32(NanoLayout.WRITTEN_VERSION);
        out.bytes(name, 0, name.length);
    }

    /** The matrix and its inverse row by row, the translation, and a taper of 1. */
    private double[] map() {
        double[] forward = grid.transform().worldFromIndexMatrix();
        double[] inverse = grid.transform().inverse().worldFromIndexMatrix();
        double[] map = new double[22];
        for (int i = 0; i < 9; i++) {
            map[i] = forward[4 * (i % 3) + i / 3];
            map[9 + i] = inverse[4 * (i % 3) + i / 3];
        }
        System.arraycopy(forward, 12, map, 18, 3);
        map[21] = 1;
        return map;
    }

    /** For NanoVDB a voxel reaches from its coordinate to the next. */
    private double[] worldBox() {
        double[] box = new double[6];
        Arrays.fill(box, 0, 3, Double.MAX_VALUE);
        Arrays.fill(box, 3, 6, -Double.MAX_VALUE);
        tree.total().bounds().ifPresent(bounds -> {
            for (int corner = 0; corner < 8; corner++) {
                Vec3 index = new Vec3(
                        (corner & 1) == 0 ? bounds.min().x() : bounds.max().x() + 1.0,
                        (corner & 2) == 0 ? bounds.min().y() : bounds.max().y() + 1.0,
                        (corner & 4) == 0 ? bounds.min().z() : bounds.max().z() + 1.0);
                double[] world = grid.transform().worldFromIndex(index).toArray();
                for (int axis = 0; axis < 3; axis++) {
                    box[axis] = Math.min(box[axis], world[axis]);
                    box[3 + axis] = Math.max(box[3 + axis], world[axis]);
                }
            }
        });
        return box;
    }

    /** NanoVDB rejects a class that does not suit the type, which OpenVDB lets pass. */
    private int classCode() {
        if (type == NanoType.MASK) {
            return TOPOLOGY_CLASS;
        }
        boolean vector = type.values.components() > 1;
        boolean suits = type.values.isFloatingPoint() && vector == (grid.gridClass() == GridClass.STAGGERED);
        return suits ? NanoLayout.CLASSES.indexOf(grid.gridClass()) : 0;
    }

    /** The hash by which NanoVDB finds a grid by name. */
    private long nameHash() {
        long hash = 0;
        for (int i = 0; name[i] != 0; i++) {
            hash = hash * 67 + (name[i] & 0xff) + (hash >>> 56);
        }
        return hash;
    }
}
