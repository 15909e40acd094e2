package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;

/** A value that passes through keys, and is level beyond the first and the last. */
public interface Keyed extends Value {
    /** Where the first key is. */
    Expr first();

    Expr last();

    Expr sample(Expr at);
}
