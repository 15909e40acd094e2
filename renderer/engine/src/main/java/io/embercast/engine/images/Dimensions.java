package io.embercast.engine.images;

import io.embercast.graph.limits.Limit;

/** The limits on an image's size. */
final class Dimensions {
    static final int MAX_SIDE = 16_384;
    static final int MAX_PIXELS = 1_000_000 * Limit.IMAGE_MEGAPIXELS.value();

    private Dimensions() {}

    /** Refuses the size that a file declares, before anything is allocated for it. */
    static void check(long width, long height) throws ImageException {
        if (width < 1 || height < 1) {
            throw new ImageException("The image has no pixels: its size is " + width + "x" + height);
        }
        if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
            throw new ImageException("The image is too large: " + width + "x" + height + ". The limits are " + MAX_SIDE
                    + " pixels a side and " + MAX_PIXELS / 1_000_000 + " million in all"
                    + Limit.IMAGE_MEGAPIXELS.hint());
        }
    }

    /** The number of RGBA samples, which a buffer of {@code capacity} must hold. */
    static int samples(int width, int height, int capacity) {
        if (width < 1 || height < 1 || (long) width * height > capacity / 4) {
            throw new IllegalArgumentException(capacity + " samples do not make an image of " + width + "x" + height);
        }
        return 4 * width * height;
    }
}
