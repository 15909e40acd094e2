package io.embercast.engine.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Walks a JPEG's markers for what stb leaves out: whether the file is whole, and which way is up. */
final class JpegSegments {
    private static final int END_OF_IMAGE = 0xd9;
    private static final int APP1 = 0xe1;
    private static final int EXIF = 0x45786966;
    private static final int ORIENTATION_TAG = 0x0112;
    private static final int DIRECTORY_ENTRY_BYTES = 12;

    private JpegSegments() {}

    /** Reads past the end, and so throws, if the file has no end marker. */
    static Orientation check(ByteBuffer file) throws ImageException {
        file.order(ByteOrder.BIG_ENDIAN);
        Orientation orientation = Orientation.UPRIGHT;
        int at = 2;
        while (true) {
            int marker = file.get(at) == -1 ? file.get(at + 1) & 0xff : 0;
            if (marker == END_OF_IMAGE) {
                return orientation;
            }
            if (!startsSegment(marker)) {
                at++;
                continue;
            }
            ByteBuffer segment = file.slice(at + 4, Math.max(0, file.getChar(at + 2) - 2));
            if (marker >= 0xc0 && marker <= 0xc2) {
                checkFrameHeader(segment, file.limit());
            } else if (marker == APP1 && segment.limit() > 6 && segment.getInt(0) == EXIF) {
                orientation = orientation(segment.slice(6, segment.limit() - 6));
            }
            at += 4 + segment.limit();
        }
    }

    /** The rest are coded data, fill bytes and restart markers, which have no length. */
    private static boolean startsSegment(int marker) {
        return marker >= 0xc0 && marker != 0xff && (marker < 0xd0 || marker > END_OF_IMAGE);
    }

    private static void checkFrameHeader(ByteBuffer header, int fileBytes) throws ImageException {
        long width = header.getChar(3);
        long height = header.getChar(1);
        Dimensions.check(width, height);
        // Each block of 8×8 takes at least one bit.
        if (width * height / 64 > 8L * fileBytes) {
            throw ImageException.cutShort(ImageFormat.JPEG);
        }
    }

    private static Orientation orientation(ByteBuffer tiff) {
        try {
            tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int directory = tiff.getInt(4);
            for (int i = 0; i < tiff.getChar(directory); i++) {
                int entry = directory + 2 + i * DIRECTORY_ENTRY_BYTES;
                if (tiff.getChar(entry) == ORIENTATION_TAG) {
                    return Orientation.ofExif(tiff.getChar(entry + 8));
                }
            }
        } catch (IndexOutOfBoundsException brokenMetadata) {
            // The picture is still good, and browsers show it as stored.
        }
        return Orientation.UPRIGHT;
    }
}
