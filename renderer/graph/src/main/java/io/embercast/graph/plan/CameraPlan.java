package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;

/** The effect's own camera, in world space. An orthographic height of 0 means perspective. */
public record CameraPlan(Expr position, Expr lookAt, Expr up, Expr fieldOfViewDegrees, Expr orthographicHeight) {}
