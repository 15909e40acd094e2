package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;

/** A glow around what is bright. */
public record BloomPlan(Expr intensity, Expr threshold, Expr spread) {}
