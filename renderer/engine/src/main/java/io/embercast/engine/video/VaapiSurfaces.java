package io.embercast.engine.video;

import io.embercast.engine.gl.Gpus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVHWFramesContext;
import org.bytedeco.ffmpeg.global.avutil;

/** Moves frames to the GPU for VA-API, whose encoder reads only its own surfaces. */
final class VaapiSurfaces implements AutoCloseable {
    private static final int FIRST_RENDER_NODE = 128;
    private static final int RENDER_NODES = 64;

    private final AVBufferRef pool;
    private final AVFrame surface = avutil.av_frame_alloc();
    private final Nv12View nv12;

    /** For an encoder that was opened after {@link #attach}. */
    VaapiSurfaces(AVCodecContext context) {
        pool = context.hw_frames_ctx();
        nv12 = new Nv12View(context.width(), context.height());
    }

    /** Gives an encoder that is not yet open a pool of surfaces on the first GPU that has a VA-API driver. */
    static void attach(AVCodecContext context) {
        AVBufferRef device = openDevice();
        AVBufferRef pool = avutil.av_hwframe_ctx_alloc(device);
        avutil.av_buffer_unref(device);
        if (pool == null) {
            throw new VideoException("No memory for VA-API surfaces");
        }
        // From here the encoder's context owns the pool, and the pool owns the device.
        context.pix_fmt(avutil.AV_PIX_FMT_VAAPI).hw_frames_ctx(pool);
        new AVHWFramesContext(pool.data())
                .format(avutil.AV_PIX_FMT_VAAPI)
                .sw_format(avutil.AV_PIX_FMT_NV12)
                .width(context.width())
                .height(context.height());
        Ffmpeg.check(avutil.av_hwframe_ctx_init(pool), "create VA-API surfaces");
    }

    private static AVBufferRef openDevice() {
        List<String> nodes = IntStream.range(FIRST_RENDER_NODE, FIRST_RENDER_NODE + RENDER_NODES)
                .mapToObj(node -> "/dev/dri/renderD" + node)
                .filter(path -> Files.exists(Path.of(path)))
                .toList();
        for (String path : Gpus.chosenFirst(nodes)) {
            AVBufferRef device = new AVBufferRef(null);
            if (avutil.av_hwdevice_ctx_create(device, avutil.AV_HWDEVICE_TYPE_VAAPI, path, null, 0) >= 0) {
                return device;
            }
        }
        throw new VideoException("No GPU with a VA-API driver");
    }

    /** The frame on the GPU, valid until the next call. */
    AVFrame upload(YuvFrame frame) {
        avutil.av_frame_unref(surface);
        Ffmpeg.check(avutil.av_hwframe_get_buffer(pool, surface, 0), "get a VA-API surface");
        Ffmpeg.check(avutil.av_hwframe_transfer_data(surface, nv12.of(frame), 0), "upload a frame");
        return surface;
    }

    @Override
    public void close() {
        avutil.av_frame_free(surface);
        nv12.close();
    }
}
