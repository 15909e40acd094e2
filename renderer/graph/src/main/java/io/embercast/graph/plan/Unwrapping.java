package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;
import java.util.List;

/** A model's triangles laid out by their UVs on a square of texels: one tile of a mesh data texture. */
public record Unwrapping(ModelResource model, int resolution) implements Resource {
    @Override
    public String asset() {
        return model.asset();
    }

    @Override
    public List<String> assets() {
        return model.assets();
    }

    /** The number of the triangle that covers the middle of the texel at a UV, or -1. */
    public Expr triangleAt(Expr uv) {
        return Expr.lookup(this, "triangleAt", Type.FLOAT, uv);
    }
}
