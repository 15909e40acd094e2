package io.embercast.vdb.files;

import io.embercast.vdb.Coord;
import io.embercast.vdb.GridClass;
import java.util.List;

/** The parts of NanoVDB 32 that are the same for every value type. */
final class NanoLayout {
    /** "NanoVDB" and a digit: 0 for anything, and in later releases 1 for a grid and 2 for a file. */
    static final long MAGIC = 0x304244566f6e614eL;

    static final int MAJOR_VERSION = 32;
    static final int MAJOR_SHIFT = 21;
    static final int MINOR_SHIFT = 10;
    /** 32.4.2, which every later reader of version 32 accepts. */
    static final int WRITTEN_VERSION = (MAJOR_VERSION << MAJOR_SHIFT) | (4 << MINOR_SHIFT) | 2;

    static final int GRID_VERSION_OFFSET = 16;
    static final int GRID_INDEX_OFFSET = 24;
    static final int GRID_SIZE_OFFSET = 32;
    static final int GRID_NAME_BYTES = 256;
    static final int GRID_MAP_OFFSET = 296;
    static final int GRID_MATRIX_OFFSET = 384;
    static final int GRID_CLASS_OFFSET = 632;
    static final int GRID_BYTES = 672;
    static final int TREE_BYTES = 64;
    static final int BLOSC_CHUNK_BYTES = 1 << 30;

    /** A class's code is its place here. */
    static final List<GridClass> CLASSES =
            List.of(GridClass.UNKNOWN, GridClass.LEVEL_SET, GridClass.FOG_VOLUME, GridClass.STAGGERED);
    /** A codec's code is its place here. */
    static final List<Compression> CODECS = List.of(Compression.NONE, Compression.ZIP, Compression.BLOSC);

    private static final int KEY_BITS = 21;
    private static final int UPPER_LOG2_WIDTH = 12;

    private NanoLayout() {}

    static boolean isMagic(long magic) {
        long digit = (magic >>> 56) - '0';
        return (magic << Byte.SIZE) == (MAGIC << Byte.SIZE) && digit >= 0 && digit <= 2;
    }

    static long rootKey(Coord origin) {
        return ((long) (origin.x() >>> UPPER_LOG2_WIDTH) << (2 * KEY_BITS))
                | ((long) (origin.y() >>> UPPER_LOG2_WIDTH) << KEY_BITS)
                | (origin.z() >>> UPPER_LOG2_WIDTH);
    }

    static Coord rootOrigin(long key) {
        return new Coord(
                (int) (key >>> (2 * KEY_BITS)) << UPPER_LOG2_WIDTH,
                (int) (key >>> KEY_BITS) << UPPER_LOG2_WIDTH,
                (int) key << UPPER_LOG2_WIDTH);
    }
}
