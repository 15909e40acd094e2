package io.embercast.engine.video;

import io.embercast.engine.gl.Gpus;
import io.embercast.protocol.v1.Codec;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;

/** The encoders of the live stream, best first, and their settings. docs/video.md gives the reasons. */
enum Backend {
    NVENC(Codec.CODEC_H264, "h264_nvenc") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            configureNvenc(context);
            context.qmin(FINEST_HARDWARE_QP).qmax(51);
            Ffmpeg.setOptions(context, Map.of("profile", "high"));
        }
    },
    VAAPI(Codec.CODEC_H264, "h264_vaapi") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            boundRate(context);
            context.qmin(FINEST_HARDWARE_QP).qmax(51);
            Ffmpeg.setOptions(context, Map.of("sei", "0"));
            configureVaapi(context);
        }
    },
    /** For the many Intel set-ups whose driver offers no rate control. */
    VAAPI_FIXED_QP(Codec.CODEC_H264, "h264_vaapi") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            context.bit_rate(0);
            Ffmpeg.setOptions(context, Map.of("rc_mode", "CQP", "qp", "22", "sei", "0"));
            configureVaapi(context);
        }
    },
    /** Called directly, by {@link OpenH264Session}. */
    SYSTEM_OPENH264(Codec.CODEC_H264, "libopenh264.so"),

    OPENH264(Codec.CODEC_H264, "libopenh264") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            CodecSession.tagBt709(context);
            context.gop_size(0);
            context.qmin(quality.minH264Qp).qmax(quality.maxH264Qp);
            Ffmpeg.setOptions(context, Map.of("rc_mode", "bitrate", "allow_skip_frames", "0"));
        }
    },
    NVENC_AV1(Codec.CODEC_AV1, "av1_nvenc") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            configureNvenc(context);
        }
    },
    VAAPI_AV1(Codec.CODEC_AV1, "av1_vaapi") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            boundRate(context);
            configureVaapi(context);
        }
    },
    VP8(Codec.CODEC_VP8, "libvpx") {
        @Override
        void configure(AVCodecContext context, Quality quality) {
            // Equal bounds choose a constant bit rate.
            context.rc_min_rate(context.bit_rate()).rc_max_rate(context.bit_rate());
            context.rc_buffer_size((int) (context.bit_rate() / 4))
                    .rc_initial_buffer_occupancy((int) (context.bit_rate() / 6));
            context.gop_size(Integer.MAX_VALUE).qmin(4).qmax(quality == Quality.MOTION ? 18 : 63);
            // A negative speed is fixed, where a positive one would follow the machine's load.
            Ffmpeg.setOptions(
                    context,
                    Map.of("deadline", "realtime", "cpu-used", "-8", "lag-in-frames", "0", "max-intra-rate", "300"));
        }
    },
    JPEG(Codec.CODEC_JPEG, "mjpeg") {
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

    private static final int FINEST_HARDWARE_QP = 12;

    final Codec codec;
    final String encoderName;

    Backend(Codec codec, String encoderName) {
        this.codec = codec;
        this.encoderName = encoderName;
    }

    /** The context has its size and its bit rate already. */
    void configure(AVCodecContext context, Quality quality) {}

    boolean isHardware() {
        return encoderName.endsWith("_nvenc") || isVaapi();
    }

    boolean isVaapi() {
        return encoderName.endsWith("_vaapi");
    }

    private static void configureNvenc(AVCodecContext context) {
        CodecSession.tagBt709(context);
        boundRate(context);
        context.gop_size(Integer.MAX_VALUE);
        Ffmpeg.setOptions(context, Map.of("gpu", Gpus.chosen() == 0 ? "any" : Integer.toString(Gpus.chosen())));
        Ffmpeg.setOptions(
                context,
                Map.of(
                        "preset",
                        "p4",
                        "tune",
                        "ull",
                        "rc",
                        "vbr",
                        "delay",
                        "0",
                        "zerolatency",
                        "1",
                        "forced-idr",
                        "1"));
    }

    private static void configureVaapi(AVCodecContext context) {
        CodecSession.tagBt709(context);
        // The driver is given this period, so it stays within what a 16-bit field holds.
        context.gop_size(Short.MAX_VALUE);
        // At any greater depth the encoder waits for more frames before it answers.
        Ffmpeg.setOptions(context, Map.of("async_depth", "1"));
        VaapiSurfaces.attach(context);
    }

    private static void boundRate(AVCodecContext context) {
        context.rc_max_rate(context.bit_rate() * 3 / 2);
        // Four frames' worth: room for a sharp keyframe, but not for a long queue.
        context.rc_buffer_size((int) (4 * context.bit_rate() / NOMINAL_FRAMES_PER_SECOND));
    }
}
