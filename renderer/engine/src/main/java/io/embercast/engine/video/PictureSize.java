package io.embercast.engine.video;

/** The size that a decoder shows, and the larger one that the encoder takes. */
record PictureSize(int width, int height, int codedWidth, int codedHeight) {
    /**
     * Whole macroblocks. Left to itself OpenH264 pads with black, which bleeds into the last rows, so we pad with edge
     * pixels and the SPS crops them off again, in steps of two.
     */
    static PictureSize forH264(int width, int height) {
        return new PictureSize(roundUp(width, 2), roundUp(height, 2), roundUp(width, 16), roundUp(height, 16));
    }

    static PictureSize even(int width, int height) {
        return new PictureSize(roundUp(width, 2), roundUp(height, 2), roundUp(width, 2), roundUp(height, 2));
    }

    private static int roundUp(int pixels, int step) {
        return (pixels + step - 1) / step * step;
    }
}
