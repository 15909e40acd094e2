package io.embercast.engine.images;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** An image of linear floats, top row first, in a direct buffer that the garbage collector frees. */
public record ImageF(int width, int height, FloatBuffer rgba) implements Image {
    /** The pixels are the start of {@code rgba}, whatever its position. They are shared, not copied. */
    public ImageF {
        rgba = rgba.duplicate().clear().slice(0, Dimensions.samples(width, height, rgba.capacity()));
    }

    /** Transparent black. */
    public static ImageF allocate(int width, int height) {
        ByteBuffer bytes = ByteBuffer.allocateDirect(Math.toIntExact(4L * Float.BYTES * width * height));
        return new ImageF(width, height, bytes.order(ByteOrder.nativeOrder()).asFloatBuffer());
    }

    /** A new view of all the pixels, so that one reader's position never disturbs another's. */
    @Override
    public FloatBuffer rgba() {
        return rgba.duplicate();
    }
}
