package io.embercast.engine.worker;

import io.embercast.engine.gl.TextureSizes;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.video.EncodedFrame;
import io.embercast.engine.video.Upscale;
import io.embercast.engine.video.VideoEncoder;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.worker.v1.PutStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Takes pictures of one size from the GPU to the encoder. It has two slots, so one picture is drawn on the render thread
 * while the one before it is enlarged and encoded on another.
 */
final class FramePipe implements AutoCloseable {
    private final class Slot {
        final YuvFrame whole = new YuvFrame(encoder.codedWidth(), encoder.codedHeight());

        /** What the GPU writes into: the whole frame, unless the scene is drawn smaller. */
        YuvFrame drawn = whole;

        boolean isSmall() {
            return !drawn.equals(whole);
        }

        void resize(int width, int height) {
            if (drawn.codedWidth() != width || drawn.codedHeight() != height) {
                if (isSmall()) {
                    drawn.close();
                }
                drawn = width == whole.codedWidth() && height == whole.codedHeight()
                        ? whole
                        : new YuvFrame(width, height);
            }
        }
    }

    private final int width;
    private final int height;
    private final Executor encoding;
    private final VideoEncoder encoder;
    private final Upscale upscale = new Upscale();
    private Slot newest;
    private Slot next;
    private Canvas canvas;

    FramePipe(PutStream view, Executor encoding) {
        width = view.getWidth();
        height = view.getHeight();
        this.encoding = encoding;
        encoder = VideoEncoder.open(view);
        newest = new Slot();
        next = new Slot();
        canvas = new Canvas(width, height);
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    Codec codec() {
        return encoder.codec();
    }

    /** The last picture's, at its scale. */
    Canvas canvas() {
        return canvas;
    }

    /** Returns whether the canvas is a new one. */
    boolean scaleTo(double scale) {
        int wide = shrunk(width, scale);
        int high = shrunk(height, scale);
        next.resize(shrunk(encoder.codedWidth(), scale), shrunk(encoder.codedHeight(), scale));
        boolean isNew = canvas.width() != wide || canvas.height() != high;
        if (isNew) {
            canvas.close();
            canvas = new Canvas(wide, high);
        }
        return isNew;
    }

    static int shrunk(int pixels, double scale) {
        return scale == 1 ? pixels : TextureSizes.steady(2 * (int) Math.round(pixels * scale / 2), 2);
    }

    /** Returns false if it was given up. */
    boolean readBack(ResolvePass resolve, int bands, BooleanSupplier isWanted) {
        return resolve.toYuv(canvas, YuvFormat.of(codec()), next.drawn, bands, isWanted);
    }

    /** Whether what was just read back is the picture that was last kept. */
    boolean isUnchanged() {
        return isSame(next.drawn.y(), newest.drawn.y())
                && isSame(next.drawn.u(), newest.drawn.u())
                && isSame(next.drawn.v(), newest.drawn.v());
    }

    private static boolean isSame(ByteBuffer plane, ByteBuffer other) {
        return plane.clear().equals(other.clear());
    }

    /** Makes what was just read back the newest picture. */
    void keep() {
        Slot free = newest;
        newest = next;
        next = free;
    }

    /** Encodes the newest picture, and hands it on from the encoder's thread. */
    void encode(boolean keyframe, Consumer<EncodedFrame> done) {
        Slot slot = newest;
        encoding.execute(() -> {
            if (slot.isSmall()) {
                upscale.enlarge(slot.drawn, slot.whole);
            }
            done.accept(encoder.encode(slot.whole, keyframe));
        });
    }

    @Override
    public void close() {
        canvas.close();
        // After whatever the encoder still has of them.
        encoding.execute(() -> {
            encoder.close();
            upscale.close();
            for (Slot slot : List.of(newest, next)) {
                slot.drawn.close();
                slot.whole.close();
            }
        });
    }
}
