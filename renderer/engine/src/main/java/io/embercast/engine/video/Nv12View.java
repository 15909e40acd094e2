package io.embercast.engine.video;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/** Shows a frame as NV12, the one layout that every VA-API driver uploads: the same luma, with U and V interleaved. */
final class Nv12View implements AutoCloseable {
    private final AVFrame view = avutil.av_frame_alloc();
    private final ByteBuffer chroma;

    Nv12View(int codedWidth, int codedHeight) {
        chroma = ByteBuffer.allocateDirect(codedWidth * codedHeight / 2);
    }

    /** Valid until the next call. */
    AVFrame of(YuvFrame frame) {
        ByteBuffer u = frame.u().clear();
        ByteBuffer v = frame.v().clear();
        for (int i = 0; i < u.capacity(); i++) {
            chroma.put(2 * i, u.get(i)).put(2 * i + 1, v.get(i));
        }
        avutil.av_frame_unref(view);
        Ffmpeg.check(avutil.av_frame_ref(view, frame.avFrame()), "upload a frame");
        view.format(avutil.AV_PIX_FMT_NV12);
        view.data(1, new BytePointer(chroma)).linesize(1, frame.codedWidth());
        return view.data(2, null).linesize(2, 0);
    }

    @Override
    public void close() {
        avutil.av_frame_free(view);
    }
}
