package io.embercast.engine.images;

import java.nio.ByteBuffer;

/** An image of sRGB bytes with straight alpha, top row first, in a direct buffer that the garbage collector frees. */
public record Image8(int width, int height, ByteBuffer rgba) implements Image {
    /** The pixels are the start of {@code rgba}, whatever its position. They are shared, not copied. */
    public Image8 {
        rgba = rgba.duplicate().clear().slice(0, Dimensions.samples(width, height, rgba.capacity()));
    }

    /** Transparent black. */
    public static Image8 allocate(int width, int height) {
        return new Image8(width, height, ByteBuffer.allocateDirect(Math.toIntExact(4L * width * height)));
    }

    /** A new view of all the pixels, so that one reader's position never disturbs another's. */
    @Override
    public ByteBuffer rgba() {
        return rgba.duplicate();
    }
}
