package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.server.testing.Ffmpeg;
import io.embercast.server.testing.Samples;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.sources.Fog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            png  | png,64,36,rgb24,1
            exr  | exr,64,36,gbrapf32le,1
            mp4  | h264,64,36,yuv420p,5
            webm | vp9,64,36,yuv420p,5
            gif  | gif,64,36,bgra,5
            """)
    void twoRendersGiveEqualBytesThatFfmpegReads(String ending, String description) throws Exception {
        for (String name : List.of("new/first.", "second.")) {
            Run run = render(Samples.sparks(), name + ending, "--size=64x36 --time=0.5 --duration=0.5 --fps=10");
            assertThat(run.succeeds().out()).isEmpty();
        }

        Path first = folder.resolve("new/first." + ending);
        assertThat(Ffmpeg.describe(first)).isEqualTo(description);
        assertThat(first).hasSameBinaryContentAs(folder.resolve("second." + ending));
        assertThat(first.getParent().toFile().list()).hasSize(1);
    }

    @Test
    void aFrameOfASequenceIsTheStillOfItsTime() {
        Run run = render(Samples.sparks(), "frames/a_###.png", "--size=64x36 --time=0.5 --duration=0.75 --fps=4");
        assertThat(run.succeeds().err()).contains("3 frames", "100%");
        render(Samples.sparks(), "still.png", "--size=64x36 --time=1").succeeds();

        assertThat(folder.resolve("frames").toFile().list())
                .containsExactlyInAnyOrder("a_001.png", "a_002.png", "a_003.png");
        assertThat(folder.resolve("frames/a_003.png")).hasSameBinaryContentAs(folder.resolve("still.png"));
    }

    @Test
    void aStillOfACacheSaysThatItIsTheFirstFrame() throws IOException {
        Path cache = Files.createDirectory(folder.resolve("cache"));
        VolumeFile.write(cache.resolve("smoke_1.vdb"), List.of(Fog.sphere(1).toGrid(0.25)));
        assertThat(render(cache, "a.png", "--size=16x16").succeeds().err()).contains("first frame", "--time");
        assertThat(render(cache, "a.png", "--size=16x16 --time=1").succeeds().err())
                .doesNotContain("first frame");
    }

    @Test
    void aFlipbookFillsItsRowsInOrder() throws Exception {
        Path effect = square("\"color\": \"=vec4(time, 0, 0, 1)\"");
        render(effect, "sheet.exr", "--flipbook=3x2 --size=16x16 --duration=0.6")
                .succeeds();
        render(effect, "sheet.png", "--flipbook=3x2 --size=16x16 --duration=0.6")
                .succeeds();

        assertThat(Ffmpeg.describe(folder.resolve("sheet.png"))).isEqualTo("png,48,32,rgb24,1");
        assertThat(Ffmpeg.pixel(folder.resolve("sheet.png"), 40, 24)).containsExactly(188, 0, 0, 255);
        for (int frame : List.of(0, 2, 3, 5)) {
            float[] middle = Ffmpeg.floats(folder.resolve("sheet.exr"), 48, (frame % 3) * 16 + 8, (frame / 3) * 16 + 8);
            assertThat(middle[0]).isCloseTo(frame / 10f, within(1e-4f));
        }
    }

    @Test
    void alphaIsStraightInPngAndWebmAndPremultipliedInExr() throws Exception {
        Path effect = square("\"color\": [1, 0.2, 0, 0.4]");
        for (String name : List.of("a.png", "a.webm", "a.exr")) {
            render(effect, name, "--alpha --size=33x33 --duration=0.1").succeeds();
        }

        for (String name : List.of("a.png", "a.webm")) {
            assertNear(Ffmpeg.pixel(folder.resolve(name), 16, 16), 255, 124, 0, 102);
            assertThat(Ffmpeg.pixel(folder.resolve(name), 1, 1)[3]).isLessThan(2);
        }
        assertThat(Ffmpeg.floats(folder.resolve("a.exr"), 33, 16, 16))
                .containsExactly(new float[] {0.4f, 0.08f, 0, 0.4f}, within(1e-4f));
        assertThat(Ffmpeg.floats(folder.resolve("a.exr"), 33, 1, 1)).containsOnly(0);
    }

    @Test
    void addedLightGetsTheLeastAlphaThatGivesItBackOverBlack() throws Exception {
        Path effect = square("\"color\": [0.2, 0, 0], \"blend\": \"add\"");
        render(effect, "a.png", "--alpha --size=32x32").succeeds();
        render(effect, "sheet.png", "--alpha --size=32x32 --flipbook=1x1").succeeds();
        render(effect, "a.exr", "--alpha --size=32x32").succeeds();

        // A fifth is 124 in sRGB, and 51 in linear light.
        assertNear(Ffmpeg.pixel(folder.resolve("a.png"), 16, 16), 255, 0, 0, 124);
        assertNear(Ffmpeg.pixel(folder.resolve("sheet.png"), 16, 16), 255, 0, 0, 51);
        assertThat(Ffmpeg.floats(folder.resolve("a.exr"), 32, 16, 16))
                .containsExactly(new float[] {0.2f, 0, 0, 0}, within(1e-4f));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.tiff | --time=1             | --out must end in
            a.png  | --size=big           | --size
            a.png  | --time=NaN           | --time
            a.mp4  | --duration=0         | --duration
            a.gif  | --fps=60             | at most 50
            a.mp4  | --alpha              | Use webm
            a.mp4  | --flipbook=4x4           | flipbook
            a.png  | --flipbook=0x4           | --flipbook
            a.png  | --flipbook=64x64         | 16384x16384
            """)
    void wrongUsageExitsWithTwoAndWritesNothing(String out, String options, String said) {
        assertThat(render(Samples.sparks(), out, options).fails(2)).contains(said);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPackedEffectRendersAsItsFolderDid() throws Exception {
        Path picture = Files.write(folder.resolve("green.png"), Samples.png(0x00ff00));
        Path effect = Files.writeString(folder.resolve("effect.json"), Samples.textured("green.png"));
        Path zip = folder.resolve("all.zip");
        Run.of("pack", effect, "--out", zip).succeeds();
        Files.delete(picture);

        render(zip, "a.png", "--size=32x32").succeeds();
        assertThat(Ffmpeg.pixel(folder.resolve("a.png"), 16, 16)).containsExactly(0, 255, 0, 255);
        assertThat(Run.of("pack", effect, "--out", zip).fails(1)).contains("picture", "green.png");
    }

    @Test
    void aFailedRenderLeavesTheOldFile() throws IOException {
        Path old = Files.writeString(folder.resolve("a.png"), "old");
        assertThat(render(Samples.sparks(), "a.png", "--set=rat=5").fails(1)).contains("rate");
        assertThat(render(Samples.sparks(), "a.png/b.png", "--time=0").fails(1)).contains("cannot be made");
        assertThat(old).hasContent("old");
    }

    private Run render(Path effect, String out, String options) {
        Stream<Object> fixed = Stream.of("render", effect, "--out", folder.resolve(out));
        return Run.of(Stream.concat(fixed, Stream.of(options.split(" "))).toArray());
    }

    private Path square(String look) throws IOException {
        return Files.writeString(folder.resolve("square.json"), Samples.square(look));
    }

    private static void assertNear(int[] actual, int... expected) {
        for (int channel = 0; channel < expected.length; channel++) {
            assertThat(actual[channel]).as(Arrays.toString(actual)).isCloseTo(expected[channel], within(4));
        }
    }
}
