package io.embercast.engine.images;

/** Encodes still images. Equal pixels give equal bytes. */
public final class ImageWriter {
    private ImageWriter() {}

    /** An opaque RGB PNG, marked as sRGB. Alpha is ignored. */
    public static byte[] png(Image8 image) {
        return PngEncoder.encode(image, false);
    }

    public static byte[] pngWithAlpha(Image8 image) {
        return PngEncoder.encode(image, true);
    }

    /** An OpenEXR of linear RGBA in 32-bit floats, with lossless ZIP compression. */
    public static byte[] exr(ImageF image) {
        return ExrEncoder.encode(image);
    }
}
