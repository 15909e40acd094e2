package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;

/**
 * An image asset. Its functions are {@code vec4 sample(vec2 uv)}, with 0,0 at the bottom left, and {@code vec2 size()}.
 */
public record ImageResource(String asset, Content content, boolean repeats) implements Resource {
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
