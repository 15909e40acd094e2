package io.embercast.engine.images;

import java.nio.ByteBuffer;
import org.lwjgl.stb.STBImage;

/** Decodes the 8-bit formats with stb_image. */
final class StbDecoder {
    private StbDecoder() {}

    static Image8 decode(ByteBuffer file, ImageFormat format, Orientation orientation) throws ImageException {
        int[] width = new int[1];
        int[] height = new int[1];
        ByteBuffer stored = STBImage.stbi_load_from_memory(file, width, height, new int[1], 4);
        if (stored == null) {
            throw ImageException.damaged(format, String.valueOf(STBImage.stbi_failure_reason()));
        }
        try {
            return upright(stored, width[0], height[0], orientation);
        } finally {
            STBImage.stbi_image_free(stored);
        }
    }

    private static Image8 upright(ByteBuffer stored, int columns, int rows, Orientation orientation) {
        Image8 image = orientation.transposed() ? Image8.allocate(rows, columns) : Image8.allocate(columns, rows);
        ByteBuffer rgba = image.rgba().order(stored.order());
        if (orientation.equals(Orientation.UPRIGHT)) {
            rgba.put(0, stored, 0, rgba.capacity());
            return image;
        }
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                rgba.putInt(
                        4 * orientation.pixelIndex(column, row, image), stored.getInt(4 * (row * columns + column)));
            }
        }
        return image;
    }
}
