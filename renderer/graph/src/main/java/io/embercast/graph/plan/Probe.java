package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.TextExpr;

/** What a formula asked of the compiler stands for. */
public sealed interface Probe {
    record Numeric(Expr value) implements Probe {}

    record Text(TextExpr text) implements Probe {}

    record Particles(String system) implements Probe {}

    record Unreadable(String why) implements Probe {}
}
