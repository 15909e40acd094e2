package io.embercast.engine.images;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes PNG directly: stb's writer cannot mark the colour space, and ImageIO needs the desktop module. */
final class PngEncoder {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte RGB = 2;
    private static final byte RGBA = 6;
    private static final byte PERCEPTUAL_INTENT = 0;
    private static final byte FILTER_UP = 2;
    private static final int DEFLATE_LEVEL = 3;

    private PngEncoder() {}

    static byte[] encode(Image8 image, boolean alpha) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(image.width()).putInt(image.height());
        writeChunk(
                out,
                "IHDR",
                header.put((byte) Byte.SIZE).put(alpha ? RGBA : RGB).array());
        writeChunk(out, "sRGB", new byte[] {PERCEPTUAL_INTENT});
        writeChunk(out, "IDAT", packedRows(image, alpha ? 4 : 3));
        writeChunk(out, "IEND", new byte[0]);
        return out.toByteArray();
    }

    private static byte[] packedRows(Image8 image, int channels) {
        ByteBuffer rgba = image.rgba();
        byte[] row = new byte[4 * image.width()];
        byte[] above = new byte[row.length];
        byte[] filtered = new byte[1 + channels * image.width()];
        filtered[0] = FILTER_UP;
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(DEFLATE_LEVEL);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            while (rgba.hasRemaining()) {
                rgba.get(row);
                for (int x = 0; x < image.width(); x++) {
                    for (int channel = 0; channel < channels; channel++) {
                        filtered[1 + channels * x + channel] = (byte) (row[4 * x + channel] - above[4 * x + channel]);
                    }
                }
                out.write(filtered);
                System.arraycopy(row, 0, above, 0, row.length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void writeChunk(ByteArrayOutputStream out, String name, byte[] data) {
        byte[] type = name.getBytes(StandardCharsets.US_ASCII);
        CRC32 checksum = new CRC32();
        checksum.update(type);
        checksum.update(data);
        out.writeBytes(ByteBuffer.allocate(8).putInt(data.length).put(type).array());
        out.writeBytes(data);
        out.writeBytes(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
    }
}
