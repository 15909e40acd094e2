package io.embercast.engine.fonts;

import io.embercast.graph.plan.Lettering;
import java.util.List;

/**
 * A text that has been set in lines. All is in ems, with Y up.
 *
 * @param glyphs those that have ink
 * @param box around the lines, from the font's descent to its ascent
 * @param reach around the lines and all that is drawn
 * @param missing the characters that the font lacks
 */
public record TextBlock(
        List<Glyph> glyphs, Box box, Box reach, int letterCount, int wordCount, int lineCount, String missing) {
    /** All that decides a block, but for the font. Line height is a factor on the em, and a width of 0 is no limit. */
    public record Setting(
            String text,
            List<String> features,
            float letterSpacing,
            float lineHeight,
            float wrapWidth,
            Lettering.Align align,
            Lettering.Anchor anchor) {}

    public record Box(float left, float bottom, float right, float top) {
        public Box union(Box other) {
            return new Box(
                    Math.min(left, other.left),
                    Math.min(bottom, other.bottom),
                    Math.max(right, other.right),
                    Math.max(top, other.top));
        }
    }

    /** What a reader takes for one letter, with its middle. They are counted in reading order, without spaces. */
    public record Letter(int index, int word, int line, float x, float y) {}

    /** One piece of a letter, with its origin. */
    public record Glyph(GlyphField field, Letter letter, float x, float y) {
        /** All that its field covers. */
        public Box box() {
            float left = x + field.leftEms();
            float bottom = y + field.bottomEms();
            float em = GlyphField.TEXELS_PER_EM;
            return new Box(left, bottom, left + field.width() / em, bottom + field.height() / em);
        }
    }

    /** Sets a text. {@code beforeSlowWork} hears of one with very many different glyphs. */
    public static TextBlock of(Setting setting, Typeface typeface, Runnable beforeSlowWork) {
        return new Typesetter(setting, typeface, beforeSlowWork).set();
    }
}
