package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;

/**
 * The sky that lights the scene.
 *
 * @param intensity 0 when it is hidden
 * @param diffuse a further factor for matte light, as {@code specular} is for reflections
 * @param skyFromWorld a rotation, which may mirror
 */
public record EnvironmentPlan(
        String node, CubeResource source, Expr intensity, Expr diffuse, Expr specular, Expr skyFromWorld) {}
