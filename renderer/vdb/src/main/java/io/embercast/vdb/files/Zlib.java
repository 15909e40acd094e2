package io.embercast.vdb.files;

import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** zlib streams, which both formats call zip. */
final class Zlib {
    private Zlib() {}

    /** Unpacks to exactly {@code count} bytes. */
    static void unpack(byte[] source, int from, int length, byte[] target, int to, int count)
            throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(source, from, length);
            // The further byte makes zlib reach, and check, the sum at the stream's end.
            if (inflater.inflate(target, to, count) != count
                    || inflater.inflate(new byte[1]) != 0
                    || !inflater.finished()) {
                throw new DataFormatException("it does not hold " + count + " bytes");
            }
        } finally {
            inflater.end();
        }
    }
}
