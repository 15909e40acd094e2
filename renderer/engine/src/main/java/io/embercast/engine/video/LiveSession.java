package io.embercast.engine.video;

import org.jspecify.annotations.Nullable;

/** One run of a {@link Backend} that answers each frame with a packet at once, or fails. */
final class LiveSession implements AutoCloseable {
    private final Backend backend;
    private final PictureSize size;
    private final Quality quality;
    private final CodecSession session;
    private final @Nullable VaapiSurfaces surfaces;
    private String codecString = "";

    LiveSession(Backend backend, PictureSize size, Quality quality) {
        this.backend = backend;
        this.size = size;
        this.quality = quality;
        session = CodecSession.open(
                backend.ffmpegName,
                size.codedWidth(),
                size.codedHeight(),
                Backend.NOMINAL_FRAMES_PER_SECOND,
                context -> backend.configure(context, quality));
        surfaces = backend.isVaapi() ? new VaapiSurfaces(session.context()) : null;
    }

    Quality quality() {
        return quality;
    }

    EncodedFrame encode(YuvFrame frame, boolean keyframe) {
        byte[] data = session.encodeAtOnce(surfaces == null ? frame.avFrame() : surfaces.upload(frame), keyframe);
        if (backend == Backend.JPEG) {
            return new EncodedFrame(data, true, "");
        }
        EncodedFrame encoded = AccessUnits.normalize(data, size, codecString);
        if (keyframe && !encoded.keyframe()) {
            throw new VideoException(backend.ffmpegName + " did not make a keyframe when asked");
        }
        codecString = encoded.codecString();
        return encoded;
    }

    @Override
    public void close() {
        if (surfaces != null) {
            surfaces.close();
        }
        session.close();
    }
}
