package io.embercast.engine.video;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** A file with one video track, whose packets come one for each frame and in order, and perhaps a sound. */
final class Muxer implements AutoCloseable {
    private final AVFormatContext format = new AVFormatContext(null);
    private final AVIOContext file = new AVIOContext(null);
    private final AVPacket ownPacket = avcodec.av_packet_alloc();
    private final AVRational frameSeconds;
    private final AVStream track;
    private @Nullable SoundEncoder sound;
    private long frames;

    /** The track takes its codec, rate and colours from {@code encoder}. */
    Muxer(Path path, String container, AVCodecContext encoder, int width, int height, boolean hasSound) {
        frameSeconds = avutil.av_inv_q(encoder.framerate());
        try {
            // The prefix keeps FFmpeg from reading a name with a colon as a URL.
            String url = "file:" + path;
            Ffmpeg.check(avformat.avformat_alloc_output_context2(format, null, container, url), "start the movie");
            format.flags(format.flags() | AVFormatContext.AVFMT_FLAG_BITEXACT);
            if (container.equals("mp4")) {
                Ffmpeg.setOptions(format, Map.of("movflags", "+faststart"));
            }
            track = avformat.avformat_new_stream(format, null);
            track.time_base(frameSeconds).avg_frame_rate(encoder.framerate());
            Ffmpeg.check(avcodec.avcodec_parameters_from_context(track.codecpar(), encoder), "start the movie");
            track.codecpar().width(width).height(height);
            if (hasSound) {
                addSound(container);
            }
            Ffmpeg.check(avformat.avio_open(file, url, avformat.AVIO_FLAG_WRITE), "create the file");
            Ffmpeg.check(avformat.avformat_write_header(format.pb(file), (AVDictionary) null), "start the movie");
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void addSound(String container) {
        AVStream stream = avformat.avformat_new_stream(format, null);
        sound = new SoundEncoder(container, packet -> {
            avcodec.av_packet_rescale_ts(packet, requireNonNull(sound).context().time_base(), stream.time_base());
            Ffmpeg.check(
                    avformat.av_interleaved_write_frame(format, packet.stream_index(stream.index())),
                    "write the sound");
        });
        stream.time_base(sound.context().time_base());
        Ffmpeg.check(avcodec.avcodec_parameters_from_context(stream.codecpar(), sound.context()), "start the sound");
    }

    void writeSound(float[] stereo) {
        requireNonNull(sound).write(stereo);
    }

    /** Encodes a frame, or ends the stream on null, and writes the packets that are ready. */
    void encode(CodecSession encoder, @Nullable AVFrame frame) {
        encoder.encode(frame, this::write);
    }

    void write(EncodedFrame frame) {
        avcodec.av_packet_unref(ownPacket);
        Ffmpeg.check(avcodec.av_new_packet(ownPacket, frame.data().limit()), "write a frame");
        ownPacket.data().put(frame.bytes());
        write(ownPacket.flags(frame.keyframe() ? avcodec.AV_PKT_FLAG_KEY : 0));
    }

    private void write(AVPacket packet) {
        // Rounding both ends, not the length, keeps the whole duration right when ticks are coarse.
        long start = avutil.av_rescale_q(frames, frameSeconds, track.time_base());
        long end = avutil.av_rescale_q(++frames, frameSeconds, track.time_base());
        packet.pts(start).dts(start).duration(end - start);
        Ffmpeg.check(avformat.av_interleaved_write_frame(format, packet), "write a frame");
    }

    void finish() {
        if (sound != null) {
            sound.finish();
        }
        Ffmpeg.check(avformat.av_write_trailer(format), "end the movie");
    }

    @Override
    public void close() {
        if (sound != null) {
            sound.close();
        }
        if (!file.isNull()) {
            avformat.avio_close(file);
        }
        avformat.avformat_free_context(format);
        avcodec.av_packet_free(ownPacket);
        frameSeconds.close();
    }
}
