package io.embercast.engine.video;

import io.embercast.engine.gl.Gpus;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;

/** The encoders of the live stream and their settings. docs/video.md gives the reasons. */
enum Backend {
    NVENC("h264_nvenc") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            configureHardware(context);
            context.gop_size(Integer.MAX_VALUE);
            Ffmpeg.setOptions(context, Map.of("gpu", Gpus.chosen() == 0 ? "any" : Integer.toString(Gpus.chosen())));
            Ffmpeg.setOptions(
                    context,
                    Map.of(
                            "preset", "p4",
                            "tune", "ull",
                            "profile", "high",
                            "rc", "vbr",
                            "delay", "0",
                            "zerolatency", "1",
                            "forced-idr", "1"));
        }
    },
    VAAPI("h264_vaapi") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            configureHardware(context);
            configureVaapi(context);
        }
    },
    /** For the many Intel set-ups whose driver offers no rate control. */
    VAAPI_FIXED_QP("h264_vaapi") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            CodecSession.tagBt709(context);
            Ffmpeg.setOptions(context, Map.of("rc_mode", "CQP", "qp", "22"));
            configureVaapi(context);
        }
    },
    OPENH264("libopenh264") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            configureH264(context);
            context.gop_size(0);
            context.qmin(quality.minH264Qp).qmax(quality.maxH264Qp);
            Ffmpeg.setOptions(context, Map.of("rc_mode", "bitrate", "allow_skip_frames", "0"));
        }
    },
    JPEG("mjpeg") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            context.color_range(avutil.AVCOL_RANGE_JPEG).colorspace(avutil.AVCOL_SPC_BT470BG);
            context.flags(context.flags() | avcodec.AV_CODEC_FLAG_QSCALE);
            context.qmin(1).global_quality(quality.jpegScale * avutil.FF_QP2LAMBDA);
            Ffmpeg.setOptions(context, Map.of("huffman", "default"));
        }
    };

    /** Frames come irregularly, so each gets the same share of bits, and the level is declared for the top rate. */
    static final int NOMINAL_FRAMES_PER_SECOND = 60;

    private static final int BITS_PER_720P_FRAME = 250_000;

    final String ffmpegName;

    Backend(String ffmpegName) {
        this.ffmpegName = ffmpegName;
    }

    abstract void configure(AVCodecContext context, Quality quality);

    boolean isHardware() {
        return this == NVENC || isVaapi();
    }

    boolean isVaapi() {
        return this == VAAPI || this == VAAPI_FIXED_QP;
    }

    private static void configureVaapi(AVCodecContext context) {
        // The driver is given this period, so it stays within what a 16-bit field holds.
        context.gop_size(Short.MAX_VALUE);
        // At any greater depth the encoder waits for more frames before it answers.
        Ffmpeg.setOptions(context, Map.of("async_depth", "1", "sei", "0"));
        VaapiSurfaces.attach(context);
    }

    private static void configureH264(AVCodecContext context) {
        // A larger picture has less detail in each pixel.
        double scale = Math.pow((double) context.width() * context.height() / (1280 * 720), 0.75);
        context.bit_rate(Math.round(BITS_PER_720P_FRAME * Math.max(scale, 0.05)) * NOMINAL_FRAMES_PER_SECOND);
        CodecSession.tagBt709(context);
    }

    private static void configureHardware(AVCodecContext context) {
        configureH264(context);
        context.rc_max_rate(context.bit_rate() * 3 / 2);
        // Four frames' worth: room for a sharp keyframe, but not for a long queue.
        context.rc_buffer_size((int) (4 * context.bit_rate() / NOMINAL_FRAMES_PER_SECOND));
        context.qmin(Quality.STILL.minH264Qp).qmax(51);
    }
}
