package io.embercast.engine.video;

import java.io.IOException;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * A file's sound, as left and right samples at {@link #SAMPLE_RATE}. It holds one packet at a time, and goes back by
 * decoding from the start again, which is exact in every format.
 */
public final class SoundReader implements AutoCloseable {
    public static final int SAMPLE_RATE = 48_000;

    private static final int MAX_PACKET_SAMPLES = 1 << 22;

    /** A sound as its file stores it. */
    public record Facts(double durationSeconds, int sampleRate, int channels) {}

    private record Layout(int sampleFormat, int sampleRate, int channels) {}

    private final Path file;
    private final SwrContext converter = new SwrContext(null);
    private Track track;
    private @Nullable Layout layout;
    private float[] held = new float[0];
    private int heldChannels = 1;
    private long heldFrom;
    private long heldUntil;
    private boolean hasEnded;

    public SoundReader(Path file) throws IOException {
        this.file = file;
        track = open(file);
    }

    private static Track open(Path file) throws IOException {
        return Track.open(file, avutil.AVMEDIA_TYPE_AUDIO).orElseThrow(() -> new IOException("it has no sound"));
    }

    /** Decodes all of it, since a header's duration may be a guess. */
    public static Facts measure(Path file) throws IOException {
        try (Track track = open(file)) {
            double seconds = 0;
            for (AVFrame frame = track.nextFrame(); frame != null; frame = track.nextFrame()) {
                seconds += (double) frame.nb_samples() / Math.max(1, frame.sample_rate());
            }
            if (seconds == 0) {
                throw new IOException("none of its sound can be decoded");
            }
            var stored = track.stream().codecpar();
            return new Facts(
                    Math.round(seconds * 1e6) / 1e6,
                    stored.sample_rate(),
                    stored.ch_layout().nb_channels());
        }
    }

    /** Adds the sample of a number, times a gain, to a left and a right. Outside the sound there is silence. */
    public void addTo(float[] stereo, int offset, long sample, float gain) throws IOException {
        if (sample < 0) {
            return;
        }
        if (sample < heldFrom) {
            rewind();
        }
        while (sample >= heldUntil && !hasEnded) {
            decodeNext();
        }
        if (sample < heldUntil) {
            int left = (int) (sample - heldFrom) * heldChannels;
            stereo[offset] += gain * held[left];
            stereo[offset + 1] += gain * held[left + heldChannels - 1];
        }
    }

    private void rewind() throws IOException {
        Track old = track;
        track = open(file);
        old.close();
        layout = null;
        heldFrom = 0;
        heldUntil = 0;
        hasEnded = false;
    }

    private void decodeNext() {
        AVFrame frame = track.nextFrame();
        hasEnded = frame == null;
        if (frame != null) {
            fitConverterTo(frame);
        } else if (layout == null) {
            return;
        }
        int given = frame == null ? 0 : frame.nb_samples();
        int room = Math.min(swresample.swr_get_out_samples(converter, given), MAX_PACKET_SAMPLES) + 1;
        try (var samples = new FloatPointer((long) room * heldChannels);
                var planes = new PointerPointer<FloatPointer>(1).put(0, samples)) {
            int count = Ffmpeg.check(
                    swresample.swr_convert(
                            converter, planes, room, frame == null ? null : frame.extended_data(), given),
                    "convert a sound");
            held = new float[count * heldChannels];
            samples.get(held);
            heldFrom = heldUntil;
            heldUntil += count;
        }
    }

    /** Mono stays mono, to be played at full level on both sides, as browsers play it. */
    private void fitConverterTo(AVFrame frame) {
        var found = new Layout(
                frame.format(), frame.sample_rate(), frame.ch_layout().nb_channels());
        if (found.equals(layout)) {
            return;
        }
        layout = found;
        heldChannels = Math.min(2, found.channels);
        swresample.swr_free(converter);
        try (var from = new AVChannelLayout();
                var to = new AVChannelLayout()) {
            avutil.av_channel_layout_default(from, found.channels);
            avutil.av_channel_layout_default(to, heldChannels);
            Ffmpeg.check(
                    swresample.swr_alloc_set_opts2(
                            converter,
                            to,
                            avutil.AV_SAMPLE_FMT_FLT,
                            SAMPLE_RATE,
                            from,
                            found.sampleFormat,
                            found.sampleRate,
                            0,
                            null),
                    "convert a sound");
            Ffmpeg.check(swresample.swr_init(converter), "convert a sound of " + found.channels + " channels");
        }
    }

    @Override
    public void close() {
        swresample.swr_free(converter);
        track.close();
    }
}
