package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.Cell;
import java.util.Optional;

/** One use of a node type with memory. Its inputs and formulas are those of a step, wherever it is read. */
public interface Recall extends Call {
    /** The key of its cell. */
    String cellKey();

    /** Seconds from the last step to when it is read: negative for a birth within the step. Empty for a cell. */
    Optional<Expr> sinceStep();

    void keep(Cell cell);

    /** The value at an input, or empty if that depends on this very node. */
    Optional<Expr> unlessInLoop(String input);

    /** Runs work that needs such an input, once the nodes of the loop have their values. */
    void closeLoop(Runnable work);
}
