package io.embercast.engine.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.embercast.engine.images.DebianTools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MovieWriterTest {
    @TempDir
    Path folder;

    private Path writeBars(String name, int width, int height, double framesPerSecond, int frames) throws IOException {
        Path out = folder.resolve(name);
        try (MovieWriter movie = MovieWriter.open(out, width, height, framesPerSecond)) {
            for (int frame = 0; frame < frames; frame++) {
                movie.write(Pictures.bars(width, height, frame));
            }
            movie.finish();
        }
        return out;
    }

    private String probe(String name, String entries) throws IOException {
        return DebianTools.text(
                folder, "ffprobe -v error -count_frames -of csv=p=0 -show_entries " + entries + " " + name);
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp4, 640, 480, 640, 480",
        "a.mp4, 1920, 1080, 1920, 1080",
        "a.mp4, 393, 851, 394, 852",
        "a.mp4, 1, 1, 2, 2",
        "a.webm, 640, 480, 640, 480",
        "a.webm, 393, 851, 393, 851",
        "a.webm, 1, 1, 1, 1",
        "a.gif, 393, 851, 393, 851",
        "a.GIF, 1, 1, 1, 1"
    })
    void keepsSizeOrderAndColours(String name, int width, int height, int fileWidth, int fileHeight)
            throws IOException {
        writeBars(name, width, height, 30, 3);

        assertThat(probe(name, "stream=width,height")).isEqualTo(fileWidth + "," + fileHeight);
        byte[] rgb = DebianTools.decode(folder, name, "rgb24");
        int frameBytes = 3 * fileWidth * fileHeight;
        assertThat(rgb.length).isEqualTo(3 * frameBytes);
        for (int frame = 0; frame < 3; frame++) {
            ByteBuffer pixels = ByteBuffer.wrap(rgb).slice(frame * frameBytes, frameBytes);
            Pictures.assertBars(pixels, fileWidth, width, fileHeight, frame);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp4, 30, 45", "a.mp4, 29.97, 30", "a.mp4, 120, 12", "a.mp4, 0.5, 2", "a.mp4, 24, 1",
        "a.webm, 30, 45", "a.webm, 24, 1", "a.webm, 0.5, 2", "a.gif, 30, 45", "a.gif, 25, 1"
    })
    void keepsFrameCountAndDuration(String name, double framesPerSecond, int frames) throws IOException {
        writeBars(name, 32, 32, framesPerSecond, frames);

        assertThat(probe(name, "stream=nb_read_frames")).isEqualTo(String.valueOf(frames));
        assertThat(Double.parseDouble(probe(name, "format=duration")))
                .isCloseTo(frames / framesPerSecond, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mp4", "a.webm"})
    void tagsItsColours(String name) throws IOException {
        writeBars(name, 32, 32, 30, 1);

        assertThat(probe(name, "stream=color_range,color_space,color_transfer,color_primaries"))
                .isEqualTo("tv,bt709,iec61966-2-1,bt709");
    }

    @Test
    void anMp4StartsWithItsIndex() throws IOException {
        assertThat(Files.readString(writeBars("a: 100%d.mp4", 32, 32, 30, 2), StandardCharsets.ISO_8859_1))
                .containsSubsequence("moov", "mdat");
    }

    @ParameterizedTest
    @CsvSource({"mp4, 44", "webm, 38"})
    void sparksStaySharp(String extension, double leastDecibels) throws IOException {
        writeSparks("a." + extension);
        try (YuvFrame last = new YuvFrame(640, 240)) {
            YuvConversion.convert(Pictures.sparks(640, 240, 7), YuvFormat.BT709_LIMITED, last);
            byte[] yuv = DebianTools.decode(folder, "a." + extension, "yuv420p");
            assertThat(Pictures.decibels(last.y(), yuv, 7 * 640 * 240 * 3 / 2)).isGreaterThan(leastDecibels);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "webm", "gif"})
    void equalInputGivesEqualBytes(String extension) throws IOException {
        assertThat(writeSparks("a." + extension)).hasSameBinaryContentAs(writeSparks("b." + extension));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mp4", "a.webm"})
    void survivesNoiseThatDoesNotCompress(String name) throws IOException {
        Random random = new Random(1);
        try (MovieWriter movie = MovieWriter.open(folder.resolve(name), 320, 180, 2)) {
            for (int frame = 0; frame < 6; frame++) {
                movie.write(frame % 4 == 1 ? Pictures.noise(320, 180, random) : Pictures.bars(320, 180, 0));
            }
            movie.finish();
        }
        ByteBuffer rgb = ByteBuffer.wrap(DebianTools.decode(folder, name, "rgb24"));
        int frameBytes = 3 * 320 * 180;
        assertThat(rgb.limit()).isEqualTo(6 * frameBytes);
        Pictures.assertBars(rgb.slice(4 * frameBytes, frameBytes), 320, 320, 180, 0);
    }

    private Path writeSparks(String name) throws IOException {
        try (MovieWriter movie = MovieWriter.open(folder.resolve(name), 640, 240, 30)) {
            for (int frame = 0; frame < 8; frame++) {
                movie.write(Pictures.sparks(640, 240, frame));
            }
            movie.finish();
        }
        return folder.resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mp4", "a.webm", "a.gif"})
    void replacesTheOldFileOnlyWithAWholeMovie(String name) throws IOException {
        Path out = Files.writeString(folder.resolve(name), "old");
        try (MovieWriter abandoned = MovieWriter.open(out, 32, 32, 30)) {
            abandoned.write(Pictures.bars(32, 32, 0));
        }
        assertThatThrownBy(() -> writeBars(name, 32, 32, 30, 0)).hasMessageContaining("at least one frame");
        assertThat(out).hasContent("old");

        writeBars(name, 32, 32, 30, 1);

        assertThat(folder.toFile().list()).containsExactly(name);
        assertThat(probe(name, "stream=nb_read_frames")).isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource({
        "a.avi, 32, 30, ends in .mp4",
        "none/a.mp4, 32, 30, folder does not exist",
        "a.mp4, 0, 30, pixels a side",
        "a.mp4, 32, NaN, frames a second",
        "a.mp4, 4096, 30, use .webm",
        "a.gif, 32, 60, at most 50"
    })
    void refusesWhatItCannotWrite(String name, int side, double framesPerSecond, String reason) {
        assertThatThrownBy(() -> MovieWriter.open(folder.resolve(name), side, side, framesPerSecond))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll(name, reason);
        assertThat(folder).isEmptyDirectory();
    }
}
