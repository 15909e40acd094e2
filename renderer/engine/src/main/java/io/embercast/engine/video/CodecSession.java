package io.embercast.engine.video;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** One open FFmpeg encoder: frames go in and packets come out. */
final class CodecSession implements AutoCloseable {
    private final AVCodecContext context;
    private final AVPacket packet;
    private long ticksSent;

    private CodecSession(AVCodecContext context) {
        this.context = context;
        this.packet = avcodec.av_packet_alloc();
    }

    /** Opens an encoder for 4:2:0 on one thread with no B frames. {@code configure} has the last word. */
    static CodecSession open(
            String name, int width, int height, double framesPerSecond, Consumer<AVCodecContext> configure) {
        return open(name, " at " + width + "x" + height, context -> {
            try (AVRational rate = avutil.av_d2q(framesPerSecond, 100_000);
                    AVRational frameSeconds = avutil.av_inv_q(rate);
                    AVRational square = avutil.av_make_q(1, 1)) {
                context.width(width)
                        .height(height)
                        .pix_fmt(avutil.AV_PIX_FMT_YUV420P)
                        .max_b_frames(0);
                context.framerate(rate).time_base(frameSeconds).sample_aspect_ratio(square);
            }
            configure.accept(context);
        });
    }

    /** Opens any encoder on one thread. A failure's message has {@code detail} after its name. */
    static CodecSession open(String name, String detail, Consumer<AVCodecContext> configure) {
        Ffmpeg.load();
        AVCodec codec = avcodec.avcodec_find_encoder_by_name(name);
        if (codec == null) {
            throw new VideoException("This build of FFmpeg has no " + name);
        }
        CodecSession session = new CodecSession(avcodec.avcodec_alloc_context3(codec));
        try {
            AVCodecContext context = session.context;
            context.thread_count(1).flags(context.flags() | avcodec.AV_CODEC_FLAG_BITEXACT);
            configure.accept(context);
            Ffmpeg.check(avcodec.avcodec_open2(context, codec, (AVDictionary) null), "open " + name + detail);
            return session;
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Declares {@link YuvFormat#BT709_LIMITED} with the sRGB transfer curve. */
    static void tagBt709(AVCodecContext context) {
        context.color_range(avutil.AVCOL_RANGE_MPEG).colorspace(avutil.AVCOL_SPC_BT709);
        context.color_primaries(avutil.AVCOL_PRI_BT709).color_trc(avutil.AVCOL_TRC_IEC61966_2_1);
    }

    AVCodecContext context() {
        return context;
    }

    /** For an encoder that answers each frame with its packet, and holds none back. The next call frees the result. */
    ByteBuffer encodeAtOnce(AVFrame frame, boolean keyframe) {
        send(frame.pict_type(keyframe ? avutil.AV_PICTURE_TYPE_I : avutil.AV_PICTURE_TYPE_NONE));
        if (receive() == null) {
            throw new VideoException("The encoder held a frame back");
        }
        return packet.data().capacity(packet.size()).asByteBuffer();
    }

    /** Whether the last packet decodes by itself. */
    boolean madeKeyframe() {
        return (packet.flags() & avcodec.AV_PKT_FLAG_KEY) != 0;
    }

    /** Encodes a frame, or ends the stream on null, and hands over the packets that are ready. */
    void encode(@Nullable AVFrame frame, Consumer<AVPacket> sink) {
        send(frame);
        for (AVPacket ready = receive(); ready != null; ready = receive()) {
            sink.accept(ready);
        }
    }

    /** Sends the next frame, or null to end the stream. */
    void send(@Nullable AVFrame frame) {
        if (frame != null) {
            // A tick is a picture, or a sample of sound.
            int ticks = Math.max(1, frame.nb_samples());
            frame.pts(ticksSent).duration(ticks).quality(context.global_quality());
            ticksSent += ticks;
        }
        Ffmpeg.check(avcodec.avcodec_send_frame(context, frame), "encode a frame");
    }

    /** The next packet, valid until the next call, or null when none is ready. */
    @Nullable
    AVPacket receive() {
        int result = avcodec.avcodec_receive_packet(context, packet);
        if (Ffmpeg.isDrained(result)) {
            return null;
        }
        Ffmpeg.check(result, "encode a frame");
        return packet;
    }

    @Override
    public void close() {
        avcodec.av_packet_free(packet);
        avcodec.avcodec_free_context(context);
    }
}
