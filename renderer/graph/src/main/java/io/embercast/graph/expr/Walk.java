package io.embercast.graph.expr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Visits an expression graph without recursion, since a chain of nodes can be thousands deep. */
public final class Walk {
    private Walk() {}

    /**
     * Computes a result for {@code root}, operands first, and for each expression only once.
     *
     * @param results by identity; it may hold those of earlier walks
     * @param isLeaf says which expressions need no results for their operands
     */
    public static <T> T compute(Expr root, Map<Expr, T> results, Predicate<Expr> isLeaf, Function<Expr, T> compute) {
        Deque<Expr> waiting = new ArrayDeque<>();
        waiting.push(root);
        while (!waiting.isEmpty()) {
            Expr next = waiting.element();
            int depth = waiting.size();
            if (!results.containsKey(next) && !isLeaf.test(next)) {
                for (int i = next.operands().size() - 1; i >= 0; i--) {
                    if (!results.containsKey(next.operands().get(i))) {
                        waiting.push(next.operands().get(i));
                    }
                }
            }
            if (waiting.size() == depth) {
                waiting.pop();
                if (!results.containsKey(next)) {
                    results.put(next, compute.apply(next));
                }
            }
        }
        return requireNonNull(results.get(root));
    }

    /** Whether {@code root} or any part of it passes the test. */
    public static boolean anyPart(Expr root, Predicate<Expr> test) {
        Map<Expr, Boolean> found = new HashMap<>();
        return compute(
                root,
                found,
                test,
                part -> test.test(part)
                        || part.operands().stream().anyMatch(operand -> found.getOrDefault(operand, false)));
    }
}
