package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import java.util.List;

/**
 * A text in the middle of an image of so many texels.
 *
 * @param size the em, as a share of the height; 0 for as large as fits
 * @param outline in ems
 */
public record TextImage(
        Lettering lettering, int width, int height, Expr size, Expr color, Expr outline, Expr outlineColor) {
    /** Left clear on either side, beyond the outline. */
    public static final float MARGIN_EMS = 0.1f;

    /** By its content, for a {@link Fingerprint}. */
    @Override
    public String toString() {
        return lettering + " " + width + "x" + height + Fingerprint.ofEach(List.of(size, color, outline, outlineColor));
    }
}
