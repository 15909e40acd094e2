package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;
import org.jspecify.annotations.Nullable;

/**
 * An image or a video. Its functions are {@code vec4 sample(vec2 uv)}, with 0,0 at the bottom left, and
 * {@code vec2 size()}.
 *
 * @param text null unless it shows a text, and the asset is that text's font
 */
public record ImageResource(
        String asset,
        Content content,
        boolean repeats,
        @Nullable TextImage text) implements Resource {
    public enum Content {
        /** sRGB when it has 8 bits, with straight alpha. */
        COLOR,
        /** As colour, with alpha already multiplied in. It is sampled as it is stored. */
        PREMULTIPLIED,
        DATA
    }

    /** In texels. */
    public Expr size() {
        return Expr.lookup(this, "size", Type.VEC2);
    }

    public Expr sample(Expr uv) {
        return Expr.lookup(this, "sample", Type.VEC4, uv);
    }
}
