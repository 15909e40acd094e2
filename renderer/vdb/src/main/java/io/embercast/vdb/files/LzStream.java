package io.embercast.vdb.files;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** Unpacks BloscLZ and Snappy: two small codes of literal runs and copies from earlier output. */
final class LzStream {
    private static final int BLOSCLZ_NEAR_LIMIT = 8191;

    private final ByteBuffer source;
    private final ByteBuffer target;

    LzStream(byte[] source, int from, int length, byte[] target, int to, int count) {
        this.source = ByteBuffer.wrap(source, from, length).slice();
        this.target = ByteBuffer.wrap(target, to, count).slice();
    }

    /** Returns how many bytes came out. */
    int unpackBloscLz() throws DataFormatException {
        while (source.hasRemaining()) {
            // The first code is always a literal run, and its top bits mean something else.
            int code = source.position() == 0 ? next() & 31 : next();
            if (code < 32) {
                literal(code + 1);
                continue;
            }
            long length = (code >> 5) + 2L;
            for (int more = code >> 5 == 7 ? 255 : 0; more == 255; ) {
                more = next();
                length += more;
            }
            int distance = ((code & 31) << 8) | next();
            if (distance == BLOSCLZ_NEAR_LIMIT) {
                distance += (next() << 8) | next();
            }
            copy(distance + 1L, length);
        }
        return target.position();
    }

    /** Returns how many bytes came out. */
    int unpackSnappy() throws DataFormatException {
        int sizeByte;
        do {
            sizeByte = next();
        } while (sizeByte >= 0x80);
        while (source.hasRemaining()) {
            int tag = next();
            int high = tag >> 2;
            switch (tag & 3) {
                case 0 -> literal(1 + (high < 60 ? high : number(high - 59)));
                case 1 -> copy(((tag >> 5) << 8) | next(), 4L + (high & 7));
                case 2 -> copy(number(2), high + 1L);
                default -> copy(number(4), high + 1L);
            }
        }
        return target.position();
    }

    private int next() throws DataFormatException {
        check(source.hasRemaining());
        return source.get() & 0xff;
    }

    private long number(int bytes) throws DataFormatException {
        long number = 0;
        for (int i = 0; i < bytes; i++) {
            number |= (long) next() << (Byte.SIZE * i);
        }
        return number;
    }

    private void literal(long length) throws DataFormatException {
        check(length <= source.remaining() && length <= target.remaining());
        target.put(source.array(), source.arrayOffset() + source.position(), (int) length);
        source.position(source.position() + (int) length);
    }

    private void copy(long distance, long length) throws DataFormatException {
        check(distance > 0 && distance <= target.position() && length <= target.remaining());
        for (long i = 0; i < length; i++) {
            target.put(target.get(target.position() - (int) distance));
        }
    }

    private static void check(boolean inBounds) throws DataFormatException {
        if (!inBounds) {
            throw new DataFormatException("a run leaves its block");
        }
    }
}
