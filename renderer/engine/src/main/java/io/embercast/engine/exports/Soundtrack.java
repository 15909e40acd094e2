package io.embercast.engine.exports;

import io.embercast.engine.assets.SoundFiles;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.video.SoundReader;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.AudioPlan;
import io.embercast.graph.problems.EffectException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Mixes an effect's audio tracks from the start of an export on, following the effect's clock. */
final class Soundtrack implements AutoCloseable {
    /** A volume that changes is read this many samples apart, and runs straight in between. */
    private static final int VOLUME_SAMPLES = SoundReader.SAMPLE_RATE / 120;

    private record Voice(AudioPlan plan, SoundReader reader, Tape.Slot volume) {}

    private final Playback playback;
    private final double startSeconds;
    private final Tape tape = new Tape();
    private final List<Voice> voices = new ArrayList<>();
    private float[] volumes = new float[0];
    private long mixed;

    private Soundtrack(Playback playback, double startSeconds) {
        this.playback = playback;
        this.startSeconds = startSeconds;
    }

    static Soundtrack open(Playback playback, List<AudioPlan> tracks, double startSeconds) {
        var soundtrack = new Soundtrack(playback, startSeconds);
        for (AudioPlan track : tracks) {
            try {
                var reader = new SoundReader(playback.assets().require(track.asset()));
                soundtrack.voices.add(new Voice(track, reader, soundtrack.tape.add(track.volume())));
            } catch (IOException unreadable) {
                soundtrack.close();
                throw new EffectException(SoundFiles.problem(track, unreadable));
            }
        }
        return soundtrack;
    }

    /** The next left and right samples, up to a time after the start. It may move the playback on to that time. */
    float[] mixUntil(double seconds) throws IOException {
        long first = mixed;
        long end = (long) Math.floor(seconds * SoundReader.SAMPLE_RATE + 1e-6);
        float[] stereo = new float[2 * Math.toIntExact(end - first)];
        volumes = mixed == 0 ? volumesAt(0) : volumes;
        while (mixed < end) {
            int count = (int) Math.min(VOLUME_SAMPLES, end - mixed);
            float[] next = volumesAt(mixed + count);
            for (int i = 0; i < count; i++) {
                mix(stereo, 2 * (int) (mixed - first + i), mixed + i, next, (float) i / count);
            }
            volumes = next;
            mixed += count;
        }
        return stereo;
    }

    private void mix(float[] stereo, int offset, long sample, float[] nextVolumes, float share) throws IOException {
        double wanted = secondsOf(sample);
        double clock = playback.onClock(wanted);
        if (clock < wanted && !playback.plan().scene().loops()) {
            // The clock has stopped.
            return;
        }
        for (int i = 0; i < voices.size(); i++) {
            Voice voice = voices.get(i);
            // Off the half, where rounding errors would choose now one sample and now its neighbour.
            long own = (long) Math.floor((clock - voice.plan.startSeconds()) * SoundReader.SAMPLE_RATE + 0.499);
            voice.reader.addTo(stereo, offset, own, volumes[i] + (nextVolumes[i] - volumes[i]) * share);
        }
        stereo[offset] = limited(stereo[offset]);
        stereo[offset + 1] = limited(stereo[offset + 1]);
    }

    private static float limited(float sample) {
        return Float.isNaN(sample) ? 0 : Math.max(-1, Math.min(sample, 1));
    }

    private float[] volumesAt(long sample) {
        if (tape.changes()) {
            playback.showExactly(secondsOf(sample));
            playback.run(tape);
        }
        float[] values = new float[voices.size()];
        for (int i = 0; i < values.length; i++) {
            float volume = voices.get(i).volume.get();
            values[i] = Float.isFinite(volume) ? Math.max(0, volume) : 0;
        }
        return values;
    }

    private double secondsOf(long sample) {
        return startSeconds + (double) sample / SoundReader.SAMPLE_RATE;
    }

    @Override
    public void close() {
        voices.forEach(voice -> voice.reader.close());
    }
}
