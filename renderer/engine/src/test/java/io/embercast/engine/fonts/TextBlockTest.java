package io.embercast.engine.fonts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.embercast.graph.plan.Lettering;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class TextBlockTest {
    private static final Typeface INTER = Typeface.standard(400);

    @AfterAll
    static void close() {
        INTER.close();
    }

    private static TextBlock set(
            String text, float spacing, float wrapWidth, Lettering.Align align, String... features) {
        return TextBlock.of(
                new TextBlock.Setting(
                        text, List.of(features), spacing, 1.5f, wrapWidth, align, Lettering.Anchor.BASELINE),
                INTER,
                () -> {});
    }

    private static TextBlock set(String text, String... features) {
        return set(text, 0, 0, Lettering.Align.LEFT, features);
    }

    private static List<TextBlock.Letter> letters(TextBlock block) {
        return block.glyphs().stream().map(TextBlock.Glyph::letter).distinct().toList();
    }

    @Test
    void pairsAreKernedAndSpacingGoesBetweenLetters() {
        float apart = set("A").box().right() + set("V").box().right();
        assertThat(set("AV").box().right()).isLessThan(apart - 0.03f);
        assertThat(set("AV", "-kern").box().right()).isCloseTo(apart, within(1e-4f));
        assertThat(set("HHH", 0.25f, 0, Lettering.Align.LEFT).box().right())
                .isCloseTo(set("HHH").box().right() + 0.5f, within(1e-4f));
        assertThat(set("111", "tnum").box()).isEqualTo(set("808", "tnum").box());
    }

    @Test
    void linesBreakBetweenWordsAndAreAligned() {
        float width = set("one two").box().right();
        TextBlock block = set("one two one\r\n\nw", 0, width + 0.01f, Lettering.Align.RIGHT);
        assertThat(letters(block)).extracting(TextBlock.Letter::line).containsExactly(0, 0, 0, 0, 0, 0, 1, 1, 1, 3);
        assertThat(letters(block)).extracting(TextBlock.Letter::word).containsExactly(0, 0, 0, 1, 1, 1, 2, 2, 2, 3);
        assertThat(block.box().left()).isCloseTo(-width, within(1e-4f));
        assertThat(block.glyphs().get(9).x()).isCloseTo(-set("w").box().right(), within(1e-4f));
        assertThat(block.glyphs().get(9).y()).isEqualTo(-4.5f);
        assertThat(set("WWW", 0, 0.01f, Lettering.Align.LEFT).lineCount()).isEqualTo(3);
    }

    @Test
    void lettersAreCountedInReadingOrderWithTheirAccents() {
        TextBlock block = set("Жq\u0301 אב");
        assertThat(block.letterCount()).isEqualTo(4);
        assertThat(block.glyphs()).hasSize(5);
        assertThat(letters(block).get(3).x()).isLessThan(letters(block).get(2).x());
        assertThat(block.missing()).isEqualTo("אב");
    }

    @Test
    void anyCharactersCanBeSet() {
        Random random = new Random(1);
        int[] odd =
                "a \n\t\0\u200d\u202e\u0301\u00adאم1\u2028\uffff😀".codePoints().toArray();
        for (int i = 0; i < 300; i++) {
            StringBuilder text = new StringBuilder(i % 10 == 0 ? "\ud800" : "");
            random.ints(i % 20, 0, odd.length).forEach(at -> text.appendCodePoint(odd[at]));
            TextBlock block = set(text.toString(), i % 3 - 1, i % 4, Lettering.Align.CENTER);
            assertThat(letters(block)).hasSize(block.letterCount());
        }
    }

    @Test
    void aFieldIsInsideJustWhereItsPathIs() {
        // A bar with a loop that crosses it, as variable fonts have.
        Path2D crossed = new Path2D.Double();
        crossed.moveTo(0, 0.3);
        crossed.lineTo(0.6, 0.3);
        crossed.curveTo(0.9, 0.9, 0.2, 0.9, 0.2, 0);
        crossed.lineTo(0.35, 0);
        crossed.quadTo(0.4, 0.8, 0.55, 0.45);
        crossed.lineTo(0, 0.45);
        Stream<Path2D> glyphs = IntStream.range(1, 12).mapToObj(i -> Pen.trace(INTER.handle(), 97 * i));
        Stream.concat(Stream.of(crossed), glyphs).forEach(path -> {
            GlyphField field = GlyphField.of(new Outline(path));
            float[] channels = new float[4];
            for (int y = 0; y < field.height(); y++) {
                for (int x = 0; x < field.width(); x++) {
                    field.sample(x + 0.5f, y + 0.5f, channels);
                    Arrays.sort(channels, 0, 3);
                    boolean isInside =
                            path.contains(field.leftEms() + (x + 0.5) / 64, field.bottomEms() + (y + 0.5) / 64);
                    assertThat(channels[1] * (isInside ? 1 : -1)).isGreaterThan(-0.002f);
                }
            }
        });
    }
}
