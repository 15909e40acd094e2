package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;

/**
 * A light, in world space.
 *
 * @param vector the unit direction in which a directional light travels, or a point light's position
 * @param color times intensity, and black when hidden: irradiance for a directional light, irradiance at 1 m for a point
 *     light, and radiance for ambient light
 */
public record LightPlan(Form form, Expr vector, Expr color) {
    public enum Form {
        DIRECTIONAL,
        POINT,
        AMBIENT
    }
}
