package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.EffectException;
import java.util.HashMap;
import java.util.Map;

/** Bounds the work of one compilation, since sub-graphs that use others twice grow exponentially. */
final class Budget {
    private static final int MAX_OPERATIONS = Limit.OPERATIONS.value();

    private final Map<Expr, Boolean> seen = new HashMap<>();
    private int operations;

    void charge(int count) {
        operations += count;
        if (operations > MAX_OPERATIONS) {
            throw new EffectException(
                    "too-large",
                    "With its sub-graphs expanded, the effect has over " + MAX_OPERATIONS + " operations"
                            + Limit.OPERATIONS.hint() + ".");
        }
    }

    /** Charges for the parts of a value that are new. */
    Value charge(Value value) {
        int before = seen.size();
        if (value instanceof Value.Numeric) {
            Walk.compute(value.expr(), seen, part -> false, part -> true);
        }
        charge(seen.size() - before);
        return value;
    }
}
