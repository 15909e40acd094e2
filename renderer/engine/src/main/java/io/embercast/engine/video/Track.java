package io.embercast.engine.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** The first sound or the first video of a file, decoded frame by frame on one thread. */
final class Track implements AutoCloseable {
    private final AVFormatContext format = new AVFormatContext(null);
    private final AVPacket packet = avcodec.av_packet_alloc();
    private final AVFrame frame = avutil.av_frame_alloc();
    private final AVCodecContext decoder = avcodec.avcodec_alloc_context3(null);
    private int index = -1;

    private Track() {}

    /**
     * Empty when the file has no such track. A cover picture is not a video.
     *
     * @param type one of FFmpeg's media types
     */
    static Optional<Track> open(Path file, int type) throws IOException {
        Container container = Container.require(file);
        Ffmpeg.load();
        Track track = new Track();
        try {
            if (track.find(file, container, type)) {
                track.startDecoder();
                return Optional.of(track);
            }
        } catch (VideoException damaged) {
            track.close();
            throw new IOException(damaged.getMessage(), damaged);
        }
        track.close();
        return Optional.empty();
    }

    private boolean find(Path file, Container container, int type) {
        AVInputFormat demuxer = avformat.av_find_input_format(container.demuxer);
        Ffmpeg.check(avformat.avformat_open_input(format, "file:" + file, demuxer, null), "open the file");
        Ffmpeg.check(avformat.avformat_find_stream_info(format, (AVDictionary) null), "find its tracks");
        for (int i = 0; i < format.nb_streams(); i++) {
            AVStream stream = format.streams(i);
            boolean isCover = (stream.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) != 0;
            if (index < 0 && stream.codecpar().codec_type() == type && !isCover) {
                index = i;
            } else {
                stream.discard(avcodec.AVDISCARD_ALL);
            }
        }
        return index >= 0;
    }

    private void startDecoder() {
        int id = stream().codecpar().codec_id();
        AVCodec codec = avcodec.avcodec_find_decoder(id);
        if (codec == null) {
            throw new VideoException(
                    "There is no decoder for " + avcodec.avcodec_get_name(id).getString());
        }
        Ffmpeg.check(avcodec.avcodec_parameters_to_context(decoder, stream().codecpar()), "start the decoder");
        decoder.pkt_timebase(stream().time_base()).thread_count(1).max_pixels(8192L * 8192);
        Ffmpeg.check(avcodec.avcodec_open2(decoder, codec, (AVDictionary) null), "start the decoder");
    }

    AVStream stream() {
        return format.streams(index);
    }

    /** The next packet, valid until the next call. Null at the end, or where the file was cut short. */
    @Nullable
    AVPacket nextPacket() {
        do {
            avcodec.av_packet_unref(packet);
            if (avformat.av_read_frame(format, packet) < 0) {
                return null;
            }
        } while (packet.stream_index() != index);
        return packet;
    }

    /** The next frame, valid until the next call, or null at the end. Damaged packets are passed over. */
    @Nullable
    AVFrame nextFrame() {
        boolean isDraining = false;
        while (true) {
            int result = avcodec.avcodec_receive_frame(decoder, frame);
            if (result >= 0) {
                return frame;
            }
            if (result == avutil.AVERROR_EOF || isDraining) {
                return null;
            }
            AVPacket next = nextPacket();
            isDraining = next == null;
            avcodec.avcodec_send_packet(decoder, next);
        }
    }

    /** Goes to the keyframe at or before a timestamp, and returns whether it could. */
    boolean seek(long ticks) {
        avcodec.avcodec_flush_buffers(decoder);
        return avformat.av_seek_frame(format, index, ticks, avformat.AVSEEK_FLAG_BACKWARD) >= 0;
    }

    @Override
    public void close() {
        avcodec.avcodec_free_context(decoder);
        avutil.av_frame_free(frame);
        avcodec.av_packet_free(packet);
        avformat.avformat_close_input(format);
    }
}
