package io.embercast.vdb.files;

import io.embercast.vdb.Grid;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Vec3;
import java.util.Map;
import java.util.zip.DataFormatException;

/** A NanoVDB grid buffer in a file, packed or not. */
record NanoGrid(GridInfo info, String savedName, NanoType type, Compression codec, long start, long gridBytes)
        implements StoredGrid {
    /** Neither zlib nor LZ4 can unpack a byte to more than this many. */
    private static final int MAX_PACKING_RATIO = 1032;

    @Override
    public Grid read(Input file, Map<Long, Tree> trees) {
        Input in = file.inGrid(info.name(), start);
        if (codec != Compression.NONE) {
            in = in.over(unpack(in));
        }
        long base = in.position();
        in.require(gridBytes);
        if (!NanoLayout.isMagic(in.int64())
                || in.seek(base + NanoLayout.GRID_SIZE_OFFSET).int64() != gridBytes
                || in.seek(base + NanoLayout.GRID_CLASS_OFFSET + Integer.BYTES).int32() != type.code) {
            throw in.error("the grid is not the one that the file describes: the file is damaged");
        }
        Transform transform = readTransform(in.seek(base + NanoLayout.GRID_MATRIX_OFFSET));
        return new Grid(savedName, NanoTreeReader.read(in, type, base, gridBytes), transform, info.gridClass());
    }

    private static Transform readTransform(Input in) {
        Vec3 first = in.vec3();
        Vec3 second = in.vec3();
        Vec3 third = in.vec3();
        // The inverse of those three rows.
        in.skip(9L * Double.BYTES);
        try {
            return new Transform(
                    new Vec3(first.x(), second.x(), third.x()),
                    new Vec3(first.y(), second.y(), third.y()),
                    new Vec3(first.z(), second.z(), third.z()),
                    in.vec3());
        } catch (IllegalArgumentException e) {
            throw in.error("the transform is not finite and invertible");
        }
    }

    private byte[] unpack(Input in) {
        if (gridBytes / MAX_PACKING_RATIO > in.remaining()) {
            throw in.error("a grid of " + gridBytes + " bytes is impossible: the file is damaged");
        }
        if (gridBytes > Input.MAX_ARRAY_BYTES) {
            throw in.refusal("a compressed NanoVDB grid of over 2 GiB is not supported; save it without a codec");
        }
        in.requireMemory(2 * gridBytes);
        try {
            return codec == Compression.ZIP ? unzip(in) : unpackBlosc(in);
        } catch (DataFormatException e) {
            throw in.error("the compressed block that ends here is damaged: " + e.getMessage());
        }
    }

    private byte[] unzip(Input in) throws DataFormatException {
        long length = in.int64();
        int from = in.take(length);
        // The grid states its size too. The two must agree before that much is allocated.
        byte[] head = Zlib.peek(in.array(), from, (int) length, NanoLayout.GRID_BYTES);
        requireSize(in.over(head).seek(NanoLayout.GRID_SIZE_OFFSET).int64(), gridBytes);
        byte[] grid = new byte[(int) gridBytes];
        Zlib.unpack(in.array(), from, (int) length, grid, 0, grid.length);
        return grid;
    }

    private byte[] unpackBlosc(Input in) throws DataFormatException {
        long firstChunkBytes = in.at(in.position() + Long.BYTES + Integer.BYTES).int32();
        requireSize(firstChunkBytes, Math.min(gridBytes, NanoLayout.BLOSC_CHUNK_BYTES));
        byte[] grid = new byte[(int) gridBytes];
        for (int to = 0; to < grid.length; ) {
            long length = in.int64();
            int from = in.take(length);
            int count = Math.min(grid.length - to, NanoLayout.BLOSC_CHUNK_BYTES);
            new BloscDecoder().unpack(in.array(), from, (int) length, grid, to, count);
            to += count;
        }
        return grid;
    }

    private static void requireSize(long stated, long expected) throws DataFormatException {
        if (stated != expected) {
            throw new DataFormatException("it holds " + stated + " bytes in place of " + expected);
        }
    }
}
