package io.embercast.engine.video;

import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;

/** Enlarges frames with a Catmull-Rom filter, on the processor. For one thread at a time. */
public final class Upscale implements AutoCloseable {
    private final DoublePointer catmullRom;
    private @Nullable SwsContext context;

    public Upscale() {
        Ffmpeg.load();
        catmullRom = new DoublePointer(0, 0.5);
    }

    public void enlarge(YuvFrame small, YuvFrame large) {
        context = swscale.sws_getCachedContext(
                context,
                small.codedWidth(),
                small.codedHeight(),
                avutil.AV_PIX_FMT_YUV420P,
                large.codedWidth(),
                large.codedHeight(),
                avutil.AV_PIX_FMT_YUV420P,
                swscale.SWS_BICUBIC,
                null,
                null,
                catmullRom);
        if (context == null) {
            throw new VideoException("Cannot enlarge a frame of " + small.codedWidth() + "x" + small.codedHeight());
        }
        swscale.sws_scale(
                context,
                small.avFrame().data(),
                small.avFrame().linesize(),
                0,
                small.codedHeight(),
                large.avFrame().data(),
                large.avFrame().linesize());
    }

    @Override
    public void close() {
        swscale.sws_freeContext(context);
        context = null;
        catmullRom.close();
    }
}
