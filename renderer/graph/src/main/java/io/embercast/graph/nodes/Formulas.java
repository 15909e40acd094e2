package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;

/** Shorthand for the bodies that are written in Java because they loop. */
final class Formulas {
    private Formulas() {}

    /** Gives names to formulas, which alternate with them. */
    static void let(Call call, String... namesAndFormulas) {
        for (int i = 0; i < namesAndFormulas.length; i += 2) {
            call.let(namesAndFormulas[i], call.formula(namesAndFormulas[i + 1]));
        }
    }

    /** Names the total of a formula over each {@code i} below a count, after names that may read {@code i} too. */
    static void sum(Call call, String name, int count, String term, String... namesAndFormulas) {
        Expr total = Expr.ZERO;
        for (int i = 0; i < count; i++) {
            call.let("i", new Value.Numeric(Expr.fixed(i)));
            let(call, namesAndFormulas);
            total = total.plus(call.compute(term));
        }
        call.let(name, new Value.Numeric(total));
    }
}
