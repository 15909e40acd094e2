package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;

/**
 * A light, in world space.
 *
 * @param position of a point or a spot light
 * @param direction the unit direction in which a directional light travels, or along which a spot light points
 * @param color times intensity, and black when hidden: irradiance for a directional light, irradiance at 1 m for a point
 *     or a spot light, and radiance for ambient light
 * @param coneCosines of the angles from a spot light's axis at which it starts to fade, and is gone
 */
public record LightPlan(Form form, Expr position, Expr direction, Expr color, Expr coneCosines, Expr castsShadows) {
    public enum Form {
        DIRECTIONAL,
        POINT,
        SPOT,
        AMBIENT
    }

    public static LightPlan directional(Expr direction, Expr color) {
        return new LightPlan(Form.DIRECTIONAL, Expr.fixed(0, 0, 0), direction, color, Expr.fixed(0, 0), Expr.TRUE);
    }

    public static LightPlan ambient(Expr color) {
        return new LightPlan(
                Form.AMBIENT, Expr.fixed(0, 0, 0), Expr.fixed(0, 0, 0), color, Expr.fixed(0, 0), Expr.FALSE);
    }
}
