package io.embercast.engine.video;

import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.worker.v1.PutStream;
import org.jspecify.annotations.Nullable;

/** Encodes one live view: each frame gives one packet, at once. For one thread at a time. */
public final class VideoEncoder implements AutoCloseable {
    private static final int MAX_SIDE = 4096;
    /** How long a stream stays at the coarser quality that one frame forced on it. */
    private static final int FRAMES_HELD_COARSER = 60;

    private final PictureSize size;
    private final int maxBitsPerFrame;
    private volatile Backend backend;
    private @Nullable LiveSession session;
    private Quality sessionQuality = Quality.MOTION;
    private int framesHeldCoarser;
    private boolean closed;

    VideoEncoder(Backend backend, int width, int height, int maxBitsPerFrame) {
        this.backend = backend;
        this.maxBitsPerFrame = maxBitsPerFrame;
        // Hardware falls back on OpenH264, so it takes frames of the same size.
        size = backend == Backend.JPEG || backend == Backend.VP8
                ? PictureSize.even(width, height)
                : PictureSize.forH264(width, height);
    }

    /** A codec that this machine cannot make at this size is replaced: see {@link #codec}. */
    public static VideoEncoder open(PutStream stream) {
        int width = stream.getWidth();
        int height = stream.getHeight();
        if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
            throw new IllegalArgumentException(
                    "A view is 1 to " + MAX_SIDE + " pixels a side, not " + width + "x" + height);
        }
        Backend backend = Backends.choose(stream.getCodec(), width, height);
        boolean missesRate = backend == Backend.VAAPI_FIXED_QP && stream.getBitsPerFrame() > 0;
        return new VideoEncoder(
                missesRate ? Backends.softwareH264() : backend, width, height, stream.getBitsPerFrame());
    }

    public static VideoEncoder open(Codec codec, int width, int height) {
        return open(PutStream.newBuilder()
                .setCodec(codec)
                .setWidth(width)
                .setHeight(height)
                .build());
    }

    /** Whether the encoder that was opened for a stream also serves it after a change. */
    public static boolean canCarryOn(PutStream before, PutStream after) {
        return before.getWidth() == after.getWidth()
                && before.getHeight() == after.getHeight()
                && before.getCodec() == after.getCodec()
                && before.getBitsPerFrame() == after.getBitsPerFrame();
    }

    /** The name of the best H.264 encoder that works here. The first call loads FFmpeg and tries each. */
    public static String h264EncoderName() {
        return Backends.bestForH264().encoderName;
    }

    /** The codec of this stream, which decides the {@link YuvFormat} of its frames. That stays when AV1 falls back on H.264. */
    public Codec codec() {
        return backend.codec;
    }

    /** The width of the frames to encode. A decoder shows less: the view's width, rounded up to be even. */
    public int codedWidth() {
        return size.codedWidth();
    }

    public int codedHeight() {
        return size.codedHeight();
    }

    /** The first frame is always a keyframe, and others may be without being asked for. */
    public EncodedFrame encode(YuvFrame frame, boolean keyframe) {
        if (closed) {
            throw new IllegalStateException("The encoder is closed");
        }
        if (frame.codedWidth() != codedWidth() || frame.codedHeight() != codedHeight()) {
            throw new IllegalArgumentException("The encoder takes frames of " + codedWidth() + "x" + codedHeight()
                    + ", not " + frame.codedWidth() + "x" + frame.codedHeight());
        }
        if (backend.isHardware()) {
            try {
                return session(Quality.MOTION).encode(frame, keyframe);
            } catch (VideoException refused) {
                // A size outside the GPU's limits, no free session, or a reset: software carries on with a keyframe.
                closeSession();
                backend = Backends.softwareH264();
            }
        }
        if (framesHeldCoarser == 0) {
            try {
                return session(maxBitsPerFrame > 0 ? Quality.LIMITED : Quality.MOTION)
                        .encode(frame, keyframe);
            } catch (VideoException overflow) {
                closeSession();
                framesHeldCoarser = FRAMES_HELD_COARSER;
            }
        }
        framesHeldCoarser--;
        return session(Quality.COARSE).encode(frame, keyframe);
    }

    private LiveSession session(Quality quality) {
        if (session == null || sessionQuality != quality) {
            closeSession();
            session = LiveSession.open(backend, size, quality, maxBitsPerFrame);
            sessionQuality = quality;
        }
        return session;
    }

    private void closeSession() {
        if (session != null) {
            session.close();
            session = null;
        }
    }

    @Override
    public void close() {
        closeSession();
        closed = true;
    }
}
