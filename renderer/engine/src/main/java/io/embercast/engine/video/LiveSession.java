package io.embercast.engine.video;

/** One run of a {@link Backend} that answers each frame with a packet at once, or fails. */
interface LiveSession extends AutoCloseable {
    int BITS_PER_720P_FRAME = 250_000;

    /** Opens one. A {@code maxBitsPerFrame} of zero stands for what suits the size. */
    static LiveSession open(Backend backend, PictureSize size, Quality quality, int maxBitsPerFrame) {
        // A larger picture has less detail in each pixel.
        double scale = Math.pow((double) size.codedWidth() * size.codedHeight() / (1280 * 720), 0.75);
        int ampleBits = (int) Math.round(BITS_PER_720P_FRAME * Math.max(scale, 0.05));
        int bitRate = Backend.NOMINAL_FRAMES_PER_SECOND
                * (maxBitsPerFrame == 0 ? ampleBits : Math.min(maxBitsPerFrame, ampleBits));
        return backend == Backend.SYSTEM_OPENH264
                ? new OpenH264Session(OpenH264.ofSystem(), size, quality, bitRate)
                : new FfmpegLiveSession(backend, size, quality, bitRate, maxBitsPerFrame);
    }

    EncodedFrame encode(YuvFrame frame, boolean keyframe);

    @Override
    void close();
}
