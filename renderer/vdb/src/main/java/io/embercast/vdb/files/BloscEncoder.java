package io.embercast.vdb.files;

import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/** Packs Blosc 1 chunks with LZ4 after a shuffle of four-byte numbers. */
final class BloscEncoder {
    private static final int WIDTH = Float.BYTES;
    private static final int MAX_BLOCK_BYTES = 256 << 10;
    private static final int FORMAT_VERSION = 2;
    private static final int LZ4_FORMAT_VERSION = 1;
    private static final int CHUNK_SIZE_OFFSET = 12;
    // Native where it can be: the Java packer allocates a table on every call. Unpacking stays in checked Java.
    private static final LZ4Compressor LZ4 = LZ4Factory.fastestInstance().fastCompressor();

    private BloscEncoder() {}

    static Output pack(byte[] source, int from, int count) {
        if (count >= BloscDecoder.MIN_SPLIT_BYTES) {
            Output chunk = compress(source, from, count);
            // Blosc's readers give a chunk no more room than its data and a header.
            if (chunk.size() < count) {
                return chunk;
            }
        }
        Output chunk = header(BloscDecoder.STORED, count, count);
        chunk.bytes(source, from, count);
        chunk.setInt32(CHUNK_SIZE_OFFSET, chunk.size());
        return chunk;
    }

    private static Output compress(byte[] source, int from, int count) {
        int blockBytes = Math.min(MAX_BLOCK_BYTES, count) / WIDTH * WIDTH;
        int blocks = (count - 1) / blockBytes + 1;
        Output chunk = header(BloscDecoder.BYTE_SHUFFLE, count, blockBytes);
        chunk.padTo(BloscDecoder.HEADER_BYTES + blocks * Integer.BYTES);
        byte[] shuffled = new byte[blockBytes];
        byte[] packed = new byte[LZ4.maxCompressedLength(blockBytes)];
        for (int block = 0; block < blocks; block++) {
            chunk.setInt32(BloscDecoder.HEADER_BYTES + block * Integer.BYTES, chunk.size());
            int bytes = Math.min(blockBytes, count - block * blockBytes);
            Shuffle.applyBytes(source, from + block * blockBytes, bytes, WIDTH, shuffled);
            boolean split = bytes == blockBytes && bytes / WIDTH >= BloscDecoder.MIN_SPLIT_BYTES;
            int splitBytes = split ? bytes / WIDTH : bytes;
            for (int start = 0; start < bytes; start += splitBytes) {
                int length = Math.min(splitBytes, LZ4.compress(shuffled, start, splitBytes, packed, 0));
                chunk.int32(length);
                if (length == splitBytes) {
                    chunk.bytes(shuffled, start, length);
                } else {
                    chunk.bytes(packed, 0, length);
                }
            }
        }
        chunk.setInt32(CHUNK_SIZE_OFFSET, chunk.size());
        return chunk;
    }

    private static Output header(int flags, int count, int blockBytes) {
        Output chunk = new Output();
        chunk.int8(FORMAT_VERSION);
        chunk.int8(LZ4_FORMAT_VERSION);
        chunk.int8(flags | (BloscDecoder.LZ4_CODEC << BloscDecoder.CODEC_SHIFT));
        chunk.int8(WIDTH);
        chunk.int32(count);
        chunk.int32(blockBytes);
        chunk.padTo(BloscDecoder.HEADER_BYTES);
        return chunk;
    }
}
