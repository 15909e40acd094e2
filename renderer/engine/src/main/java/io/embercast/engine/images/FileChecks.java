package io.embercast.engine.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Proves that a file is whole and of a sane size before stb sees it, for stb allocates first and fills what is missing
 * with zeros. Each check returns the file. Reading past its end throws, which also means that it was cut.
 */
final class FileChecks {
    private static final int IHDR = 0x49484452;
    private static final int IDAT = 0x49444154;
    private static final int IEND = 0x49454e44;
    private static final int PNG_CHUNK_FRAME_BYTES = 12;
    private static final int DEFLATE_BEST_RATIO = 1032;

    private FileChecks() {}

    static ByteBuffer png(ByteBuffer file) throws ImageException {
        file.order(ByteOrder.BIG_ENDIAN);
        long leastPixelBits = 0;
        long packedBytes = 0;
        int at = 8;
        for (int type = file.getInt(at + 4); type != IEND; type = file.getInt(at + 4)) {
            long length = Integer.toUnsignedLong(file.getInt(at));
            require(file, at + PNG_CHUNK_FRAME_BYTES + length, ImageFormat.PNG);
            if (type == IHDR) {
                long width = Integer.toUnsignedLong(file.getInt(at + 8));
                long height = Integer.toUnsignedLong(file.getInt(at + 12));
                Dimensions.check(width, height);
                leastPixelBits = width * height * file.get(at + 16);
            } else if (type == IDAT) {
                packedBytes += length;
            }
            at += PNG_CHUNK_FRAME_BYTES + (int) length;
        }
        if (packedBytes * DEFLATE_BEST_RATIO < leastPixelBits / 8) {
            throw ImageException.cutShort(ImageFormat.PNG);
        }
        return file;
    }

    static ByteBuffer bmp(ByteBuffer file) throws ImageException {
        file.order(ByteOrder.LITTLE_ENDIAN);
        boolean shortHeader = file.getInt(14) == 12;
        long width = shortHeader ? file.getChar(18) : file.getInt(18);
        long height = shortHeader ? file.getChar(20) : Math.abs((long) file.getInt(22));
        Dimensions.check(width, height);
        int compression = shortHeader ? 0 : file.getInt(30);
        if (compression == 1 || compression == 2) {
            throw ImageException.damaged(ImageFormat.BMP, "run-length coding");
        }
        long rowBits = width * file.getChar(shortHeader ? 24 : 28);
        long strideBytes = (rowBits + 31) / 32 * 4;
        long start = Integer.toUnsignedLong(file.getInt(10));
        require(file, start + strideBytes * (height - 1) + (rowBits + 7) / 8, ImageFormat.BMP);
        return file;
    }

    static ByteBuffer tga(ByteBuffer file) throws ImageException {
        file.order(ByteOrder.LITTLE_ENDIAN);
        long width = file.getChar(12);
        long height = file.getChar(14);
        Dimensions.check(width, height);
        long pixelBytes = (file.get(16) + 7L) / 8;
        int paletteBytes = file.get(1) * file.getChar(5) * ((file.get(7) + 7) / 8);
        long at = 18L + (file.get(0) & 0xff) + paletteBytes;
        boolean runLengthCoded = (file.get(2) & 8) != 0;
        if (runLengthCoded) {
            for (long left = width * height; left > 0; ) {
                byte packet = file.get((int) at);
                int count = (packet & 0x7f) + 1;
                at += 1 + (packet < 0 ? pixelBytes : count * pixelBytes);
                left -= count;
            }
        } else {
            at += width * height * pixelBytes;
        }
        require(file, at, ImageFormat.TGA);
        return file;
    }

    private static void require(ByteBuffer file, long bytes, ImageFormat format) throws ImageException {
        if (bytes > file.limit()) {
            throw ImageException.cutShort(format);
        }
    }
}
