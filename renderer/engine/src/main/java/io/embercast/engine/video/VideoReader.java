package io.embercast.engine.video;

import io.embercast.engine.images.Image8;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.IntPointer;

/** A video file's frames, upright and with square pixels. A frame is the same whichever were read before it. */
public final class VideoReader implements AutoCloseable {
    private static final int QUICK_FRAMES = 30;

    private final Path file;
    private final long[] ticks;
    private final long[] keyTicks;
    private final double tickSeconds;
    private final double durationSeconds;
    private final int quarterTurns;
    private final int unturnedWidth;
    private final int unturnedHeight;
    private final SwsContext scaler = swscale.sws_alloc_context();
    private final AVFrame decoded = avutil.av_frame_alloc();
    private Track track;
    private long decodedTicks = Long.MAX_VALUE;

    private VideoReader(Path file, Track track) {
        this.file = file;
        this.track = track;
        LongStream.Builder shown = LongStream.builder();
        LongStream.Builder keys = LongStream.builder();
        long end = Long.MIN_VALUE;
        for (AVPacket packet = track.nextPacket(); packet != null; packet = track.nextPacket()) {
            if ((packet.flags() & avcodec.AV_PKT_FLAG_KEY) != 0) {
                keys.add(packet.pts());
            }
            if ((packet.flags() & avcodec.AV_PKT_FLAG_DISCARD) == 0 && packet.pts() != avutil.AV_NOPTS_VALUE) {
                shown.add(packet.pts());
                end = Math.max(end, packet.pts() + Math.max(1, packet.duration()));
            }
        }
        ticks = shown.build().sorted().distinct().toArray();
        keyTicks = keys.build().sorted().toArray();
        AVStream stream = track.stream();
        tickSeconds = avutil.av_q2d(stream.time_base());
        durationSeconds = ticks.length == 0 ? 0 : (end - ticks[0]) * tickSeconds;
        quarterTurns = quarterTurnsOf(stream.codecpar());
        double pixelAspect = avutil.av_q2d(avformat.av_guess_sample_aspect_ratio(null, stream, null));
        unturnedWidth = (int) Math.round(stream.codecpar().width() * (pixelAspect > 0 ? pixelAspect : 1));
        unturnedHeight = stream.codecpar().height();
        scaler.flags(swscale.SWS_BILINEAR | swscale.SWS_ACCURATE_RND | swscale.SWS_FULL_CHR_H_INT);
    }

    /** Empty for a file that has only sound. */
    public static Optional<VideoReader> open(Path file) throws IOException {
        Optional<VideoReader> reader =
                Track.open(file, avutil.AVMEDIA_TYPE_VIDEO).map(it -> new VideoReader(file, it));
        if (reader.isPresent() && !reader.get().hasPicture()) {
            reader.get().close();
            throw new IOException("none of its frames can be decoded");
        }
        return reader;
    }

    private boolean hasPicture() {
        return durationSeconds > 0 && unturnedWidth > 0 && unturnedHeight > 0 && decode(0);
    }

    /** Clockwise. A phone that is held upright stores its picture on its side. */
    private static int quarterTurnsOf(AVCodecParameters stored) {
        AVPacketSideData matrix = avcodec.av_packet_side_data_get(
                stored.coded_side_data(), stored.nb_coded_side_data(), avcodec.AV_PKT_DATA_DISPLAYMATRIX);
        return matrix == null || matrix.size() < 9L * Integer.BYTES
                ? 0
                : Math.floorMod(Math.round(-avutil.av_display_rotation_get(new IntPointer(matrix.data())) / 90), 4);
    }

    public int width() {
        return quarterTurns % 2 == 0 ? unturnedWidth : unturnedHeight;
    }

    public int height() {
        return quarterTurns % 2 == 0 ? unturnedHeight : unturnedWidth;
    }

    public int frames() {
        return ticks.length;
    }

    public double durationSeconds() {
        return durationSeconds;
    }

    /** The number of the frame that shows at a time, as the video loops. WebM rounds times to milliseconds. */
    public int frameAt(double seconds) {
        double within = (seconds + 1e-3) % durationSeconds;
        return Math.max(0, lastUpTo(ticks, ticks[0] + (long) (within / tickSeconds)));
    }

    private static int lastUpTo(long[] sorted, long limit) {
        int found = Arrays.binarySearch(sorted, limit);
        return found >= 0 ? found : -found - 2;
    }

    /**
     * Scales a frame into an image of any size. One that is damaged gives way to its neighbour.
     *
     * @param beforeSlowWork hears when many frames may have to be decoded on the way
     */
    public void read(int frame, Image8 image, Runnable beforeSlowWork) {
        int last = lastUpTo(ticks, decodedTicks);
        int key = lastUpTo(keyTicks, ticks[frame]);
        int from = Math.max(last <= frame ? last : 0, key < 0 ? 0 : lastUpTo(ticks, keyTicks[key]));
        if (frame - from > QUICK_FRAMES) {
            beforeSlowWork.run();
        }
        decode(frame);
        boolean isOnItsSide = quarterTurns % 2 == 1;
        AVFrame rgba = avutil.av_frame_alloc();
        try {
            rgba.format(avutil.AV_PIX_FMT_RGBA)
                    .width(isOnItsSide ? image.height() : image.width())
                    .height(isOnItsSide ? image.width() : image.height());
            // Otherwise the scaler would convert these too, at many times the cost.
            rgba.color_primaries(decoded.color_primaries()).color_trc(decoded.color_trc());
            if (decoded.colorspace() == avutil.AVCOL_SPC_UNSPECIFIED && decoded.height() >= 720) {
                decoded.colorspace(avutil.AVCOL_SPC_BT709);
            }
            if (swscale.sws_scale_frame(scaler, rgba, decoded) >= 0) {
                copyUpright(rgba, image);
            }
        } finally {
            avutil.av_frame_free(rgba);
        }
    }

    private void copyUpright(AVFrame rgba, Image8 image) {
        int stride = rgba.linesize(0) / Integer.BYTES;
        IntBuffer from = new IntPointer(rgba.data(0))
                .capacity((long) stride * rgba.height())
                .asBuffer();
        IntBuffer to = image.rgba().order(from.order()).asIntBuffer();
        int right = rgba.width() - 1;
        int bottom = (rgba.height() - 1) * stride;
        int corner = new int[] {0, bottom, bottom + right, right}[quarterTurns];
        int[] steps = {1, stride, -1, -stride};
        int across = steps[(4 - quarterTurns) % 4];
        int down = steps[(5 - quarterTurns) % 4];
        int width = image.width();
        for (int y = 0; y < image.height(); y++) {
            if (across == 1) {
                to.put(y * width, from, y * down, width);
                continue;
            }
            for (int x = 0; x < width; x++) {
                to.put(y * width + x, from.get(corner + x * across + y * down));
            }
        }
    }

    /** Returns whether any frame was found. */
    private boolean decode(int frame) {
        long wanted = ticks[frame];
        int key = lastUpTo(keyTicks, wanted);
        if (wanted < decodedTicks
                || (key >= 0 && keyTicks[key] > decodedTicks && frame > 0 && ticks[frame - 1] != decodedTicks)) {
            // A seek may land too late, where frames are stored out of order or the index is poor.
            boolean hasLanded = key > 0 && track.seek(keyTicks[key]) && decodeNext() && decodedTicks <= wanted;
            if (!hasLanded && !(reopen() && decodeNext())) {
                return false;
            }
        }
        boolean hasMore = true;
        while (hasMore && decodedTicks < wanted) {
            hasMore = decodeNext();
        }
        return true;
    }

    private boolean decodeNext() {
        AVFrame next = track.nextFrame();
        if (next != null) {
            decodedTicks = next.best_effort_timestamp();
            avutil.av_frame_unref(decoded);
            avutil.av_frame_move_ref(decoded, next);
        }
        return next != null;
    }

    private boolean reopen() {
        try {
            Track old = track;
            track = Track.open(file, avutil.AVMEDIA_TYPE_VIDEO).orElseThrow(IOException::new);
            old.close();
            return true;
        } catch (IOException replacedOrRemoved) {
            // The last frame stays until the effect is given its new files.
            return false;
        }
    }

    @Override
    public void close() {
        avutil.av_frame_free(decoded);
        swscale.sws_freeContext(scaler);
        track.close();
    }
}
