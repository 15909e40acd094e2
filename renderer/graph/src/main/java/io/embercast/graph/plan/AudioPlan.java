package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;

/**
 * A sound that plays on the effect's clock.
 *
 * @param startSeconds the time of its first sample, which may be before 0
 */
public record AudioPlan(String node, String asset, float startSeconds, Expr volume) {}
