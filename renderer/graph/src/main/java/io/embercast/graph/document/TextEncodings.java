package io.embercast.graph.document;

import io.embercast.graph.problems.EffectException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Finds the Unicode encoding of a text file from its byte-order mark, or from where its zero bytes stand.
 *
 * @hidden
 */
public final class TextEncodings {
    private TextEncodings() {}

    public static String decode(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
        text.flip();
        if (result.isError()) {
            long line = 1 + text.chars().filter(c -> c == '\n').count();
            throw new EffectException(
                    "bad-json",
                    "Not valid JSON: line " + line + " is not " + charset + " text. Save the file as UTF-8.");
        }
        return text.toString();
    }

    /** Text for a parser that reads only UTF-8, with no byte-order mark. A code page stays as it is. */
    public static byte[] narrowed(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        if (!charset.equals(StandardCharsets.UTF_8)) {
            return new String(bytes, charset).replace("\uFEFF", "").getBytes(StandardCharsets.UTF_8);
        }
        boolean hasMark =
                bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        return hasMark ? Arrays.copyOfRange(bytes, 3, bytes.length) : bytes;
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        boolean long32 = bytes.length >= 4;
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return long32 && bytes[1] == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return long32 && bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
