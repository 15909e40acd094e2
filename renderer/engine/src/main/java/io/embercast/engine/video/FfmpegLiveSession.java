package io.embercast.engine.video;

import io.embercast.protocol.v1.Codec;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** A live session of one of FFmpeg's encoders. */
final class FfmpegLiveSession implements LiveSession {
    private static final int COARSEST_JPEG_SCALE = 31;

    private final Backend backend;
    private final PictureSize size;
    private final Quality quality;
    private final int maxBitsPerFrame;
    private final CodecSession session;
    private final @Nullable VaapiSurfaces surfaces;
    private String codecString = "";

    /** @param maxBitsPerFrame for JPEG, which has no bit rate; zero for no limit */
    FfmpegLiveSession(Backend backend, PictureSize size, Quality quality, int bitRate, int maxBitsPerFrame) {
        this.backend = backend;
        this.size = size;
        this.quality = quality;
        this.maxBitsPerFrame = maxBitsPerFrame;
        session = CodecSession.open(
                backend.encoderName,
                size.codedWidth(),
                size.codedHeight(),
                Backend.NOMINAL_FRAMES_PER_SECOND,
                context -> backend.configure(context.bit_rate(bitRate), quality));
        surfaces = backend.isVaapi() ? new VaapiSurfaces(session.context()) : null;
    }

    @Override
    public EncodedFrame encode(YuvFrame frame, boolean keyframe) {
        ByteBuffer data = session.encodeAtOnce(surfaces == null ? frame.avFrame() : surfaces.upload(frame), keyframe);
        EncodedFrame encoded = switch (backend.codec) {
            case CODEC_H264 -> AccessUnits.normalize(data, size, codecString);
            case CODEC_VP8 -> new EncodedFrame(Codec.CODEC_VP8, data, session.madeKeyframe(), "vp8");
            case CODEC_AV1 -> describeAv1(data);
            default -> new EncodedFrame(Codec.CODEC_JPEG, data, true, "");
        };
        if (keyframe && !encoded.keyframe()) {
            throw new VideoException(backend.encoderName + " did not make a keyframe when asked");
        }
        if (backend == Backend.JPEG && maxBitsPerFrame > 0) {
            steerJpeg(data.limit());
        }
        codecString = encoded.codecString();
        return encoded;
    }

    private EncodedFrame describeAv1(ByteBuffer data) {
        String name = session.madeKeyframe()
                ? Av1Header.codecString(AccessUnits.copyOf(data, 0, data.limit()))
                        .orElseThrow(() -> new VideoException("The encoder made a keyframe with no sequence header"))
                : codecString;
        return new EncodedFrame(Codec.CODEC_AV1, data, session.madeKeyframe(), name);
    }

    /** JPEG has no rate control, so each frame's size sets the next one's table. */
    private void steerJpeg(int bytes) {
        double scale = (double) session.context().global_quality() / avutil.FF_QP2LAMBDA * 8 * bytes / maxBitsPerFrame;
        double held = Math.max(quality.jpegScale, Math.min(COARSEST_JPEG_SCALE, scale));
        session.context().global_quality((int) (held * avutil.FF_QP2LAMBDA));
    }

    @Override
    public void close() {
        if (surfaces != null) {
            surfaces.close();
        }
        session.close();
    }
}
