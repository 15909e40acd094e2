package io.embercast.vdb.files;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;

/** Unpacks Blosc 1 chunks of every codec and filter. It reuses its scratch space, so each thread needs its own. */
final class BloscDecoder {
    static final int HEADER_BYTES = 16;
    static final int BYTE_SHUFFLE = 0x01;
    static final int STORED = 0x02;
    static final int MIN_SPLIT_BYTES = 128;
    static final int CODEC_SHIFT = 5;
    static final int LZ4_CODEC = 1;

    private static final int BIT_SHUFFLE = 0x04;
    private static final int UNSPLIT = 0x10;
    private static final int MAX_SPLITS = 16;
    private static final LZ4SafeDecompressor LZ4 = LZ4Factory.safeInstance().safeDecompressor();

    private byte[] shuffled = new byte[0];

    /** Unpacks one chunk to exactly {@code count} bytes. */
    void unpack(byte[] source, int from, int length, byte[] target, int to, int count) throws DataFormatException {
        check(length >= HEADER_BYTES, "it has no header");
        ByteBuffer chunk = ByteBuffer.wrap(source, from, length).slice().order(ByteOrder.LITTLE_ENDIAN);
        int flags = chunk.get(2) & 0xff;
        int width = chunk.get(3) & 0xff;
        int blockBytes = chunk.getInt(8);
        if (chunk.getInt(4) != count) {
            throw new DataFormatException("it holds " + chunk.getInt(4) + " bytes in place of " + count);
        }
        if ((flags & STORED) != 0 || count == 0) {
            check(length - HEADER_BYTES >= count, "it ends early");
            System.arraycopy(source, from + HEADER_BYTES, target, to, count);
            return;
        }
        check(width > 0 && blockBytes > 0, "its header is impossible");
        int blocks = (count - 1) / blockBytes + 1;
        check(blocks <= (length - HEADER_BYTES) / Integer.BYTES, "it ends early");
        boolean split = (flags & UNSPLIT) == 0 && width <= MAX_SPLITS && blockBytes / width >= MIN_SPLIT_BYTES;
        for (int block = 0; block < blocks; block++) {
            int start = block * blockBytes;
            int bytes = Math.min(blockBytes, count - start);
            int splits = split && bytes == blockBytes ? width : 1;
            unpackSplits(
                    chunk, chunk.getInt(HEADER_BYTES + block * Integer.BYTES), flags >> CODEC_SHIFT, splits, bytes);
            if ((flags & BIT_SHUFFLE) != 0) {
                Shuffle.undoBits(shuffled, bytes, width, target, to + start);
            } else if ((flags & BYTE_SHUFFLE) != 0) {
                Shuffle.undoBytes(shuffled, bytes, width, target, to + start);
            } else {
                System.arraycopy(shuffled, 0, target, to + start, bytes);
            }
        }
    }

    private void unpackSplits(ByteBuffer chunk, int start, int codec, int splits, int bytes)
            throws DataFormatException {
        check(bytes % splits == 0, "its header is impossible");
        if (shuffled.length < bytes) {
            shuffled = new byte[bytes];
        }
        int splitBytes = bytes / splits;
        int position = start;
        for (int to = 0; to < bytes; to += splitBytes) {
            check(position >= HEADER_BYTES && position <= chunk.limit() - Integer.BYTES, "a part lies outside it");
            int length = chunk.getInt(position);
            position += Integer.BYTES;
            check(length > 0 && length <= chunk.limit() - position, "a part lies outside it");
            int from = chunk.arrayOffset() + position;
            if (length == splitBytes) {
                System.arraycopy(chunk.array(), from, shuffled, to, length);
            } else {
                check(decode(codec, chunk.array(), from, length, to, splitBytes) == splitBytes, "a part is too short");
            }
            position += length;
        }
    }

    private long decode(int codec, byte[] source, int from, int length, int to, int count) throws DataFormatException {
        try {
            return switch (codec) {
                case 0 -> new LzStream(source, from, length, shuffled, to, count).unpackBloscLz();
                case LZ4_CODEC -> LZ4.decompress(source, from, length, shuffled, to, count);
                case 2 -> new LzStream(source, from, length, shuffled, to, count).unpackSnappy();
                case 3 -> {
                    Zlib.unpack(source, from, length, shuffled, to, count);
                    yield count;
                }
                case 4 -> Zstd.decompressByteArray(shuffled, to, count, source, from, length);
                default -> throw new DataFormatException("its codec, " + codec + ", is unknown");
            };
        } catch (LZ4Exception | ZstdException | IndexOutOfBoundsException e) {
            throw new DataFormatException("a part cannot be unpacked");
        }
    }

    private static void check(boolean sound, String cause) throws DataFormatException {
        if (!sound) {
            throw new DataFormatException(cause);
        }
    }
}
