package io.embercast.vdb.files;

import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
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

    /** The first {@code count} bytes, or zeros for those that are missing. */
    static byte[] peek(byte[] source, int from, int length, int count) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            byte[] head = new byte[count];
            inflater.setInput(source, from, length);
            inflater.inflate(head);
            return head;
        } finally {
            inflater.end();
        }
    }

    static Output pack(byte[] source, int count) {
        Deflater deflater = new Deflater();
        try {
            deflater.setInput(source, 0, count);
            deflater.finish();
            Output out = new Output();
            byte[] piece = new byte[4096];
            while (!deflater.finished()) {
                out.bytes(piece, 0, deflater.deflate(piece));
            }
            return out;
        } finally {
            deflater.end();
        }
    }
}
