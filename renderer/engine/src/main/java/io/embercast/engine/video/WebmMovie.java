package io.embercast.engine.video;

import io.embercast.engine.images.Image8;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** VP9 at constant quality. The thread count is fixed, so that the bytes do not depend on the machine's cores. */
final class WebmMovie implements Movie {
    private static final int THREADS = 4;

    private final CodecSession encoder;
    private final Muxer muxer;
    private final YuvFrame yuv;
    private final @Nullable ByteBuffer alphas;

    WebmMovie(Path path, int width, int height, double framesPerSecond, boolean hasAlpha, boolean hasSound) {
        int pixelFormat = hasAlpha ? avutil.AV_PIX_FMT_YUVA420P : avutil.AV_PIX_FMT_YUV420P;
        encoder = CodecSession.open("libvpx-vp9", width, height, framesPerSecond, context -> {
            CodecSession.tagBt709(context);
            context.gop_size(Movie.framesBetweenKeyframes(framesPerSecond))
                    .pix_fmt(pixelFormat)
                    .bit_rate(0)
                    .thread_count(THREADS);
            Ffmpeg.setOptions(
                    context,
                    Map.of("crf", "16", "deadline", "realtime", "cpu-used", "6", "lag-in-frames", "0", "row-mt", "0"));
        });
        try {
            muxer = new Muxer(path, "webm", encoder.context(), width, height, hasSound);
        } catch (VideoException e) {
            encoder.close();
            throw e;
        }
        // VP9 takes odd sizes, with chroma planes that are rounded up.
        PictureSize size = PictureSize.even(width, height);
        yuv = new YuvFrame(size.codedWidth(), size.codedHeight());
        yuv.avFrame().width(width).height(height).format(pixelFormat);
        alphas = hasAlpha ? ByteBuffer.allocateDirect(size.codedWidth() * size.codedHeight()) : null;
        if (alphas != null) {
            yuv.avFrame().data(3, new BytePointer(alphas)).linesize(3, width);
        }
    }

    @Override
    public void write(Image8 frame) {
        YuvConversion.convert(frame, YuvFormat.BT709_LIMITED, yuv);
        if (alphas != null) {
            ByteBuffer rgba = frame.rgba();
            for (int pixel = 0; pixel < frame.width() * frame.height(); pixel++) {
                alphas.put(pixel, rgba.get(4 * pixel + 3));
            }
        }
        muxer.encode(encoder, yuv.avFrame());
    }

    @Override
    public void writeSound(float[] stereo) {
        muxer.writeSound(stereo);
    }

    @Override
    public void finish() {
        muxer.encode(encoder, null);
        muxer.finish();
    }

    @Override
    public void close() {
        muxer.close();
        encoder.close();
        yuv.close();
    }
}
