package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;

/**
 * The solid things that the effect's camera sees, drawn for each step. Its function is
 * {@code vec4 surface(vec3 point, float thickness)}.
 */
public record SceneDepth() implements Resource {
    @Override
    public String asset() {
        return "";
    }

    /** The outward normal of the surface at a point of the world, and in w the signed metres to it: far, if none is known. */
    public Expr surface(Expr point, Expr thickness) {
        return Expr.lookup(this, "surface", Type.VEC4, point, thickness);
    }
}
