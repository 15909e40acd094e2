package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.assets.Inspector;
import io.embercast.server.testing.Sounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class AudioTest {
    /** It rises in pitch, so a copy that is a sample early or late differs from it. */
    private static final String CHIRP = "min(0.4,8*t)*sin(2*PI*(300*t+1000*t*t))";

    @TempDir
    Path folder;

    private static double chirp(double t) {
        return t < 0 || t >= 0.5 ? 0 : Math.min(0.4, 8 * t) * Math.sin(2 * Math.PI * (300 * t + 1000 * t * t));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "mp3", "ogg", "flac", "m4a"})
    void eachFormatIsInspectedAndPlaysFromItsFirstSample(String format) throws Exception {
        Path sound = Sounds.make(folder.resolve("a." + format), CHIRP + "*lt(t,0.5)|0", 44_100, 0.6);
        // An upload has no extension.
        Files.move(sound, folder.resolve("a"));

        JsonNode report = Inspector.inspect(folder.resolve("a"), "a");
        assertThat(report.path("kind").asString()).isEqualTo("audio");
        assertThat(report.path("duration").asDouble()).isCloseTo(0.6, within(0.025));
        assertThat(report.path("sampleRate").asInt()).isEqualTo(44_100);
        assertThat(report.path("channels").asInt()).isEqualTo(2);

        Path movie =
                render("'a': {'type': 'audioTrack', 'inputs': {'source': '=sound', 'start': 0.1}}", "mp4", "0", "0.7");
        assertSounds(movie, 0, 0.7, t -> chirp(t - 0.1));
        assertSounds(movie, 1, 0.7, t -> 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "webm"})
    void tracksAreMixedOnTheClockOfALoop(String format) throws Exception {
        Sounds.make(folder.resolve("a.wav"), CHIRP, 48_000, 0.5);
        Files.move(folder.resolve("a.wav"), folder.resolve("a"));
        String nodes = """
                'main': {'type': 'scene', 'inputs': {'duration': 0.6, 'loop': true}},
                'early': {'type': 'audioTrack', 'inputs': {'source': '=sound', 'start': -0.2, 'volume': 0.5}},
                'late': {'type': 'audioTrack', 'inputs': {'source': '=sound', 'start': 0.25, 'volume': '=sin(pi * time / 0.6)'}}
                """;
        assertSounds(render(nodes, format, "0.35", "1"), 1, 1, t -> {
            double clock = (t + 0.35) % 0.6;
            return 0.5 * chirp(clock + 0.2) + Math.sin(Math.PI * clock / 0.6) * chirp(clock - 0.25);
        });
    }

    @Test
    void theSoundEndsWithTheClock() throws Exception {
        Files.move(Sounds.make(folder.resolve("a.wav"), CHIRP, 48_000, 0.5), folder.resolve("a"));
        String nodes = """
                'main': {'type': 'scene', 'inputs': {'duration': 0.25}},
                'a': {'type': 'audioTrack', 'inputs': {'source': '=sound'}}
                """;
        assertSounds(render(nodes, "webm", "0", "0.5"), 0, 0.5, t -> t < 0.25 ? chirp(t) : 0);
    }

    @Test
    void aBadSoundIsNamed() throws Exception {
        String nodes = "'music': {'type': 'audioTrack', 'inputs': {'source': '=sound'}}";
        assertThat(run(nodes, "mp4", "0", "1").fails(1)).contains("music", "\"sound\" is missing");
        Files.writeString(folder.resolve("a"), "#EXTM3U\nother.wav\n");
        assertThat(run(nodes, "mp4", "0", "1").fails(1)).contains("music", "cannot be read as a sound");
        Files.writeString(folder.resolve("a"), "OggS and no more");
        assertThat(run(nodes, "mp4", "0", "1").fails(1)).contains("music", "cannot be read as a sound");
        assertThat(folder.resolve("out.mp4")).doesNotExist();
    }

    private Run run(String nodes, String format, String time, String duration) throws IOException {
        String effect = "{'format': 1, 'assets': {'sound': 'a'}, 'nodes': {" + nodes + "}}";
        Path file = Files.writeString(folder.resolve("effect.json"), effect.replace('\'', '"'));
        String out = folder.resolve("out." + format).toString();
        return Run.of(
                "render",
                file.toString(),
                "--out",
                out,
                "--size",
                "32x32",
                "--fps",
                "10",
                "--time",
                time,
                "--duration",
                duration);
    }

    private Path render(String nodes, String format, String time, String duration) throws IOException {
        run(nodes, format, time, duration).succeeds();
        return folder.resolve("out." + format);
    }

    private static void assertSounds(Path movie, int channel, double seconds, DoubleUnaryOperator wanted)
            throws Exception {
        float[] samples = Sounds.samples(movie, channel);
        int count = (int) Math.round(seconds * Sounds.RATE);
        // AAC's last frame is padded.
        assertThat(samples.length).isBetween(count, count + 1024);
        double squares = IntStream.range(0, count)
                .mapToDouble(i -> Math.pow(samples[i] - wanted.applyAsDouble((double) i / Sounds.RATE), 2))
                .sum();
        // One sample out of step would give 0.025.
        assertThat(Math.sqrt(squares / count)).isLessThan(0.012);
    }
}
