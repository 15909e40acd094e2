package io.embercast.engine.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;

/** The file formats that are read, told apart by their first bytes. */
enum ImageFormat {
    PNG,
    JPEG,
    BMP,
    TGA,
    HDR,
    EXR,
    KTX2;

    static final int HEAD_BYTES = 18;

    static Optional<ImageFormat> of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        if (text.startsWith("\211PNG")) {
            return Optional.of(PNG);
        }
        if (text.startsWith("\377\330\377")) {
            return Optional.of(JPEG);
        }
        if (text.startsWith("#?RADIANCE") || text.startsWith("#?RGBE")) {
            return Optional.of(HDR);
        }
        if (text.startsWith("v/1\1")) {
            return Optional.of(EXR);
        }
        if (text.startsWith("\253KTX 20\273")) {
            return Optional.of(KTX2);
        }
        if (head.length < HEAD_BYTES) {
            return Optional.empty();
        }
        ByteBuffer fields = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        if (text.startsWith("BM") && Set.of(12, 40, 52, 56, 108, 124).contains(fields.getInt(14))) {
            return Optional.of(BMP);
        }
        return isTga(fields) ? Optional.of(TGA) : Optional.empty();
    }

    /** TGA has no signature, so every field of its header has to make sense. */
    private static boolean isTga(ByteBuffer header) {
        int hasPalette = header.get(1);
        int kind = header.get(2) & ~8; // Bit 3 marks run-length coding.
        boolean kindFits =
                hasPalette == 1 ? kind == 1 && isTgaDepth(header.get(7)) : hasPalette == 0 && (kind == 2 || kind == 3);
        boolean hasPixels = header.getShort(12) != 0 && header.getShort(14) != 0;
        return kindFits && hasPixels && isTgaDepth(header.get(16)) && (header.get(17) & 0xc0) == 0;
    }

    private static boolean isTgaDepth(int bits) {
        return Set.of(8, 15, 16, 24, 32).contains(bits);
    }
}
