package io.embercast.engine.video;

import io.embercast.engine.images.Image8;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * H.264 from OpenH264 at a fixed quantiser, never from hardware, whose bytes differ between machines. The profile is
 * Constrained Baseline: OpenH264's CABAC coder writes past its buffer on noisy pictures, where CAVLC reports an error.
 */
final class Mp4Movie implements Movie {
    private static final int FINEST_QP = 14;
    private static final int COARSEST_QP = 44;
    /** Doubles the quantiser's step. */
    private static final int QP_STEP = 6;

    private final PictureSize size;
    private final double framesPerSecond;
    private final Muxer muxer;
    private final YuvFrame yuv;
    private CodecSession encoder;
    private int qp = FINEST_QP;
    private long frames;

    Mp4Movie(Path path, int width, int height, double framesPerSecond, boolean hasSound) {
        this.size = PictureSize.forH264(width, height);
        this.framesPerSecond = framesPerSecond;
        if (!Backends.fitsH264(size)) {
            throw new VideoException("an .mp4 holds at most 4096x2304 pixels; use .webm or a smaller size");
        }
        encoder = openEncoder();
        try {
            muxer = new Muxer(path, "mp4", encoder.context(), size.width(), size.height(), hasSound);
        } catch (VideoException e) {
            encoder.close();
            throw e;
        }
        yuv = new YuvFrame(size.codedWidth(), size.codedHeight());
    }

    private CodecSession openEncoder() {
        return CodecSession.open("libopenh264", size.codedWidth(), size.codedHeight(), framesPerSecond, context -> {
            CodecSession.tagBt709(context);
            context.gop_size(0).qmin(qp).qmax(qp);
            // The quantiser is fixed, so the bit rate only sets the level that the file declares.
            double bitsPerSecond = framesPerSecond * size.codedWidth() * size.codedHeight() / 2;
            context.bit_rate((long) Math.min(200e6, Math.max(1e6, bitsPerSecond)));
        });
    }

    @Override
    public void write(Image8 frame) {
        YuvConversion.convert(frame, YuvFormat.BT709_LIMITED, yuv);
        boolean keyframe = frames++ % Movie.framesBetweenKeyframes(framesPerSecond) == 0;
        if (keyframe && qp != FINEST_QP) {
            restartAt(FINEST_QP);
        }
        muxer.write(AccessUnits.normalize(encode(keyframe), size, ""));
    }

    /** A frame that would be larger than its raw pixels is refused, and is tried again more coarsely. */
    private ByteBuffer encode(boolean keyframe) {
        try {
            return encoder.encodeAtOnce(yuv.avFrame(), keyframe);
        } catch (VideoException overflow) {
            if (qp >= COARSEST_QP) {
                throw overflow;
            }
            restartAt(qp + QP_STEP);
            return encode(true);
        }
    }

    private void restartAt(int newQp) {
        qp = newQp;
        CodecSession old = encoder;
        encoder = openEncoder();
        old.close();
    }

    @Override
    public void writeSound(float[] stereo) {
        muxer.writeSound(stereo);
    }

    @Override
    public void finish() {
        muxer.finish();
    }

    @Override
    public void close() {
        muxer.close();
        encoder.close();
        yuv.close();
    }
}
