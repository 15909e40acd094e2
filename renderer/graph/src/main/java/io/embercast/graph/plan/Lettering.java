package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.expr.Type;
import java.util.List;

/**
 * A text, and how it is set in lines. Measures are in ems, and a box is its bottom left corner and its size.
 *
 * @param features OpenType's tags, each of which is turned on or, after a minus, off
 * @param wrapWidth 0 for no limit
 */
public record Lettering(
        FontResource font,
        TextExpr text,
        List<String> features,
        Expr letterSpacing,
        Expr lineHeight,
        Expr wrapWidth,
        Align align,
        Anchor anchor)
        implements Resource {
    /** As far around a glyph as distances are known. */
    public static final float MAX_OUTLINE_EMS = 0.2f;

    public enum Align {
        CENTER,
        LEFT,
        RIGHT
    }

    public enum Anchor {
        MIDDLE,
        TOP,
        BASELINE,
        BOTTOM
    }

    @Override
    public String asset() {
        return font.asset();
    }

    public Expr box() {
        return Expr.lookup(this, "ofText", Type.VEC4, Expr.ZERO);
    }

    /** Of letters, words and lines. */
    public Expr counts() {
        return Expr.lookup(this, "ofText", Type.VEC4, Expr.ONE).xyz();
    }

    /** A letter may be several glyphs, such as a vowel and its accent. */
    public Expr boxOf(Expr glyph) {
        return ofGlyph(glyph, 0);
    }

    /** The middle of a glyph's letter, with a Z of 0. */
    public Expr middleOf(Expr glyph) {
        return ofGlyph(glyph, 2).xyz();
    }

    /** The numbers of a glyph's letter, word and line. */
    public Expr indicesOf(Expr glyph) {
        return ofGlyph(glyph, 3).xyz();
    }

    /** How far a point of a glyph's box is inside the glyph. */
    public Expr depthAt(Expr glyph, Expr uv) {
        return Expr.lookup(this, "depths", Type.VEC2, ofGlyph(glyph, 1), uv).pick(1);
    }

    /**
     * The shares of a pixel that a glyph covers without and with its outline.
     *
     * @param outline its width, and the share of that which fades out
     */
    public Expr coverAt(Expr glyph, Expr uv, Expr outline) {
        return Expr.lookup(
                this,
                "cover",
                Type.VEC2,
                ofGlyph(glyph, 1),
                uv,
                Expr.builtin("dFdx", Type.VEC2, uv),
                Expr.builtin("dFdy", Type.VEC2, uv),
                outline);
    }

    private Expr ofGlyph(Expr glyph, int row) {
        return Expr.lookup(this, "ofGlyph", Type.VEC4, glyph, Expr.fixed(row));
    }

    /** By its content, for a {@link Fingerprint}. */
    @Override
    public String toString() {
        return font + " " + text + features + align + anchor + Fingerprint.ofEach(text.numbers())
                + Fingerprint.ofEach(List.of(letterSpacing, lineHeight, wrapWidth));
    }
}
