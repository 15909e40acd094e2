package io.embercast.engine.images;

import java.nio.ByteBuffer;

/**
 * The texel, or the block of texels, of a KTX2 file's format. A file gives it twice, as a VkFormat and in a descriptor.
 * libktx goes by either, and aborts or reads astray where they disagree.
 *
 * @param model the colour model, as the Khronos Data Format Specification numbers them
 * @param bytes 0 where blocks have no fixed size
 */
record Ktx2Block(int model, int width, int height, int bytes) {
    static final int FIRST_ASTC_FORMAT = 157;
    static final int LAST_ASTC_FORMAT = 184;

    private static final int PLAIN = 1;
    private static final int BC1 = 128;
    private static final int ASTC = 162;
    private static final int ETC1S = 163;
    private static final int UASTC = 166;
    private static final int[] ASTC_WIDTHS = {4, 5, 5, 6, 6, 8, 8, 8, 10, 10, 10, 10, 12, 12};
    private static final int[] ASTC_HEIGHTS = {4, 4, 5, 5, 6, 5, 6, 8, 5, 6, 8, 10, 10, 12};

    /** `descriptor` starts at its basic block. Throws unless both say the same, and that is a format that we read. */
    static Ktx2Block of(int vkFormat, ByteBuffer descriptor) throws ImageException {
        int model = Byte.toUnsignedInt(descriptor.get(8));
        Ktx2Block block = vkFormat == 0 ? basis(model) : of(vkFormat);
        int sidesLessOne = (block.width - 1) | ((block.height - 1) << 8);
        // Older supercompressed files give no size.
        int bytes = Byte.toUnsignedInt(descriptor.get(16));
        if (model != block.model
                || descriptor.getInt(12) != sidesLessOne
                || (bytes != block.bytes && bytes != 0 && model != ETC1S)) {
            throw ImageException.damaged(ImageFormat.KTX2, "its format descriptor does not fit VkFormat " + vkFormat);
        }
        return block;
    }

    long bytesFor(long imageWidth, long imageHeight) {
        return ((imageWidth + width - 1) / width) * ((imageHeight + height - 1) / height) * bytes;
    }

    private static Ktx2Block basis(int model) {
        return model == ETC1S ? new Ktx2Block(ETC1S, 4, 4, 0) : new Ktx2Block(UASTC, 4, 4, 16);
    }

    private static Ktx2Block of(int vkFormat) throws ImageException {
        if (vkFormat >= FIRST_ASTC_FORMAT && vkFormat <= LAST_ASTC_FORMAT) {
            int shape = (vkFormat - FIRST_ASTC_FORMAT) / 2;
            return new Ktx2Block(ASTC, ASTC_WIDTHS[shape], ASTC_HEIGHTS[shape], 16);
        }
        return switch (vkFormat) {
            case 9, 15 -> plain(1);
            case 16, 22, 76 -> plain(2);
            case 23, 29, 30, 36 -> plain(3);
            case 37, 43, 44, 50, 83, 100, 122, 123 -> plain(4);
            case 90 -> plain(6);
            case 97, 103 -> plain(8);
            case 106 -> plain(12);
            case 109 -> plain(16);
            case 131, 132, 133, 134 -> bc(1);
            case 135, 136 -> bc(2);
            case 137, 138 -> bc(3);
            case 139 -> bc(4);
            case 141 -> bc(5);
            case 143, 144 -> bc(6);
            case 145, 146 -> bc(7);
            default -> throw ImageException.damaged(ImageFormat.KTX2, "its VkFormat is " + vkFormat);
        };
    }

    private static Ktx2Block plain(int bytes) {
        return new Ktx2Block(PLAIN, 1, 1, bytes);
    }

    private static Ktx2Block bc(int number) {
        return new Ktx2Block(BC1 + number - 1, 4, 4, number == 1 || number == 4 ? 8 : 16);
    }
}
