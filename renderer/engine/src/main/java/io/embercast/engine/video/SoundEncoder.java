package io.embercast.engine.video;

import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.FloatPointer;

/** Gathers left and right samples into the frames of a movie's sound: AAC for an .mp4, and Opus for a .webm. */
final class SoundEncoder implements AutoCloseable {
    private static final int BITS_PER_SECOND = 192_000;

    private final CodecSession encoder;
    private final boolean isPlanar;
    private final Consumer<AVPacket> sink;
    private final float[] gathered;
    private int filled;

    SoundEncoder(String container, Consumer<AVPacket> sink) {
        this.sink = sink;
        isPlanar = container.equals("mp4");
        encoder = CodecSession.open(isPlanar ? "aac" : "libopus", "", context -> {
            context.sample_rate(SoundReader.SAMPLE_RATE).bit_rate(BITS_PER_SECOND);
            context.sample_fmt(isPlanar ? avutil.AV_SAMPLE_FMT_FLTP : avutil.AV_SAMPLE_FMT_FLT);
            context.time_base().num(1).den(SoundReader.SAMPLE_RATE);
            context.flags(context.flags() | avcodec.AV_CODEC_FLAG_GLOBAL_HEADER);
            avutil.av_channel_layout_default(context.ch_layout(), 2);
        });
        gathered = new float[2 * encoder.context().frame_size()];
    }

    AVCodecContext context() {
        return encoder.context();
    }

    void write(float[] stereo) {
        for (float sample : stereo) {
            gathered[isPlanar ? filled / 2 + filled % 2 * gathered.length / 2 : filled] = sample;
            if (++filled == gathered.length) {
                sendGathered();
            }
        }
    }

    void finish() {
        if (filled > 0) {
            sendGathered();
        }
        encoder.encode(null, sink);
    }

    private void sendGathered() {
        AVFrame frame = avutil.av_frame_alloc();
        try {
            frame.format(context().sample_fmt())
                    .sample_rate(SoundReader.SAMPLE_RATE)
                    .nb_samples(filled / 2);
            avutil.av_channel_layout_default(frame.ch_layout(), 2);
            Ffmpeg.check(avutil.av_frame_get_buffer(frame, 0), "encode the sound");
            int planes = isPlanar ? 2 : 1;
            for (int plane = 0; plane < planes; plane++) {
                new FloatPointer(frame.data(plane)).put(gathered, plane * gathered.length / 2, filled / planes);
            }
            filled = 0;
            encoder.encode(frame, sink);
        } finally {
            avutil.av_frame_free(frame);
        }
    }

    @Override
    public void close() {
        encoder.close();
    }
}
