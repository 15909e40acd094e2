package io.embercast.engine.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.embercast.engine.Glslang;
import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.assets.Inspector;
import io.embercast.engine.images.DebianTools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextTest {
    @TempDir
    Path folder;

    private static Rig text(String inputs) {
        return Rig.of(Rig.FLAT_SCENE + "'t': {'type': 'text', 'inputs': {" + inputs + "}}");
    }

    private Path boldFile() throws IOException {
        Path file = folder.resolve("font");
        try (InputStream font = Objects.requireNonNull(
                getClass().getResourceAsStream("/com/formdev/flatlaf/fonts/inter/Inter-Bold.otf"))) {
            Files.copy(font, file);
        }
        return file;
    }

    private static Rig withFont(Path file, String nodes) {
        return new Rig(
                Rig.effect("'assets': {'face': 'f'}, 'nodes': {" + Rig.FLAT_SCENE + nodes + "}"),
                new AssetFiles(Map.of("face", file)));
    }

    @Test
    void anUploadedFontHasFreeTypesInkFromNearAndFar() throws Exception {
        Path font = boldFile();
        assertThat(Inspector.inspect(font, "font").toString()).contains("\"kind\":\"font\"", "Inter Bold");
        byte[] drawn = DebianTools.run(
                folder,
                "ffmpeg -v error -f lavfi -i color=black:1200x600,format=rgb24,drawtext=fontfile=" + font
                        + ":text=Rg&:fontsize=400:fontcolor=white:x=50:y=50 -frames:v 1 -f rawvideo -");
        double squareEms =
                IntStream.range(0, drawn.length).map(i -> drawn[i] & 0xff).sum() / (3.0 * 255 * 400 * 400);
        try (Rig rig =
                withFont(font, "'t': {'type': 'text', 'inputs': {'text': 'Rg&', 'font': '=face', 'size': 0.8}}")) {
            assertThat(rig.linear(0, 500, 500).sum(0)).isCloseTo(squareEms * 200 * 200, withinPercentage(1));
            assertThat(rig.linear(0, 15, 15).sum(0)).isCloseTo(squareEms * 6 * 6, withinPercentage(8));
        }
    }

    @Test
    void aCornerIsSharpWhenAnEmIsThousandsOfPixels() {
        // The foot of the L's arm, which ends 0.52 em from its origin.
        try (Rig rig =
                text("'text': 'L', 'size': 100, 'align': 'left', 'anchor': 'baseline', 'position': [-51.6, -0.2, 0]")) {
            Rig.Pixels pixels = rig.linear(0, 100, 100);
            double across = IntStream.range(0, 100)
                    .mapToDouble(x -> pixels.rgb(x, 0)[0])
                    .sum();
            assertThat(across).isBetween(20.0, 95.0);
            assertThat(pixels.sum(0)).isCloseTo(across * 60, withinPercentage(1));
            assertThat(Arrays.stream(pixels.channel(0))
                            .filter(it -> it > 0.02 && it < 0.98)
                            .count())
                    .isLessThan(200);
        }
    }

    @Test
    void anOutlineIsAsWideAsAskedAndFadesWithItsLetter() {
        try (Rig rig = text(
                "'text': 'I', 'size': 1, 'color': [1, 0, 0], 'outline': 0.1, 'outlineColor': [0, 1, 0], 'opacity': 0.5")) {
            Rig.Pixels pixels = rig.linear(0, 200, 200);
            assertThat(pixels.center()).containsExactly(new double[] {0.5, 0, 0}, within(0.01));
            assertThat(IntStream.range(0, 200)
                            .mapToDouble(x -> pixels.rgb(x, 100)[1])
                            .sum())
                    .isCloseTo(2 * 10 * 0.5, within(0.2));
        }
    }

    @Test
    void eachLetterMovesAndIsColouredByItself() {
        try (Rig rig = text("""
                'text': 'I I\\nI', 'size': 0.6, 'weight': 700, 'color': '=vec3(letter.progress, letter.word / 4, letter.line)',
                'letterTransform': '=transform(vec3((letter.index - 1) * 0.5, 0, 0) - letter.position)'
                """)) {
            Rig.Pixels pixels = rig.linear(0, 100, 100);
            assertThat(pixels.rgb(50, 50)).containsExactly(new double[] {0.5, 0.25, 0}, within(0.01));
            assertThat(pixels.rgb(75, 50)).containsExactly(new double[] {1, 0.5, 1}, within(0.01));
        }
    }

    @Test
    void lettersThatFlyAboutAreNotClippedToWhereTheyRest() {
        String inputs =
                "'text': 'ab cd', 'size': 0.2, 'letterTransform': '=transform(randomDirection() * 0.3 * time + %s, 40 * letter.word, 2)'";
        // The CPU cannot follow what reads the view, so the whole picture is drawn.
        try (Rig followed = text(inputs.formatted("0"));
                Rig unknown = text(inputs.formatted("0 * view.up"))) {
            assertThat(followed.linear(2, 80, 80).sum(0))
                    .isPositive()
                    .isCloseTo(unknown.linear(2, 80, 80).sum(0), withinPercentage(0.01));
        }
    }

    @Test
    void aChangingTextCompilesNothingAndASeekGivesTheSamePixels() {
        String inputs = "'text': '=toString(floor(time * 777))'";
        try (Rig played = text(inputs);
                Rig sought = text(inputs)) {
            double[] first = played.linear(0, 64, 32).channel(0);
            int compilations = Rig.gl().programs().compilations();
            played.linear(1, 64, 32);
            assertThat(played.linear(2, 64, 32).channel(0))
                    .isEqualTo(sought.linear(2, 64, 32).channel(0))
                    .isNotEqualTo(first);
            played.edit("{'setInput': {'node': 't', 'input': 'text', 'value': '*/ #error 漢'}}")
                    .linear(2, 64, 32);
            assertThat(Rig.gl().programs().compilations()).isEqualTo(compilations);
            assertThat(played.playback().problems()).singleElement().asString().contains("the font lacks \"漢\"");
            played.edit("{'setInput': {'node': 't', 'input': 'text', 'value': ''}}");
            assertThat(played.linear(2, 64, 32).sum(0)).isZero();
        }
    }

    @Test
    void anImageOfATextMatchesTheObjectAndStaysSharpWhenMagnified() throws Exception {
        String image = """
                'main': {'type': 'scene', 'inputs': {'background': '=vec3(ink.r * ink.a)', 'toneMapper': 'none'}},
                'ink': {'type': 'texture', 'inputs': {'image': '=label', 'uv': '=screen.uv'}},
                'label': {'type': 'textTexture', 'inputs': {'text': '=toString(20 + time)', 'size': 0.6, 'resolution': 100, 'weight': 700}}
                """;
        try (Rig flat = Rig.of(image);
                Rig object = text("'text': '27', 'size': 1.2, 'weight': 700")) {
            flat.linear(0, 8, 8);
            double[] wanted = object.linear(0, 400, 400).channel(0);
            double[] found = flat.linear(7, 400, 400).channel(0);
            double apart = IntStream.range(0, found.length)
                    .mapToDouble(i -> Math.abs(found[i] - wanted[i]))
                    .sum();
            assertThat(apart / Arrays.stream(wanted).sum()).isLessThan(0.015);
            assertThat(flat.linear(7, 20, 20).sum(0) * 400)
                    .isCloseTo(Arrays.stream(wanted).sum(), withinPercentage(5));
            Glslang.validateNew(Rig.gl().programs().sources(), folder);
        }
    }

    @Test
    void aDamagedFontIsNamedAndTheDefaultStandsIn() throws IOException {
        Path font = boldFile();
        Files.write(font, Arrays.copyOf(Files.readAllBytes(font), 3000));
        assertThatThrownBy(() -> Inspector.inspect(font, "cut.otf"))
                .hasMessageContaining("cut.otf: it has no outlines");
        try (Rig rig = withFont(font, "'t': {'type': 'text', 'inputs': {'font': '=face'}}")) {
            assertThat(rig.linear(0, 32, 32).sum(0)).isPositive();
            assertThat(rig.playback().problems())
                    .singleElement()
                    .asString()
                    .contains("\"face\" cannot be read as a font");
        }
    }
}
