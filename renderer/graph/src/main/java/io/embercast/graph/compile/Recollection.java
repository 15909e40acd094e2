package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Recall;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Cell;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import java.util.Optional;
import java.util.function.Function;

/** One run of the body of a node type with memory. */
final class Recollection extends Invocation implements Recall {
    private static final Expr TIME = Expr.signal(Signals.TIME, Type.FLOAT);
    private static final Expr SINCE_STEP = Expr.signal(Signals.SINCE_STEP, Type.FLOAT);

    private final Stage reader;
    private final Site site;
    private final String cellKey;

    /**
     * @param reader the stage that reads the node
     * @param call tells the calls of one formula apart
     * @param inputs as they are in {@link Stage#remembering()}
     */
    Recollection(
            Evaluator evaluator, Stage reader, Site site, String call, NodeType type, Function<String, Value> inputs) {
        super(evaluator, reader.remembering(), 0, site.node(), type, inputs);
        this.reader = evaluator.reading(reader);
        this.site = site;
        cellKey = site.key() + call;
    }

    @Override
    public String cellKey() {
        return cellKey;
    }

    @Override
    public Optional<Expr> sinceStep() {
        return reader.isRemembering()
                ? Optional.empty()
                : Optional.of(reader.builtIn("time").minus(TIME).plus(SINCE_STEP));
    }

    @Override
    public void keep(Cell cell) {
        if (cell.inputs().stream().anyMatch(input -> input.rate().isOnGpu())) {
            throw new Fault(
                    "wrong-stage",
                    "a signal with memory runs once for each step, on the CPU, and cannot read an asset.");
        }
        reader.cells().keep(cell);
    }

    @Override
    public Optional<Expr> unlessInLoop(String input) {
        try {
            Value value = value(input);
            return Optional.of(value instanceof Value.Numeric ? value.expr() : Expr.FALSE);
        } catch (EffectException e) {
            // A cycle that does not pass through this node is met again when the loop is closed.
            if (e.problems().get(0).code().equals("cycle")) {
                return Optional.empty();
            }
            throw e;
        }
    }

    @Override
    public void closeLoop(Runnable work) {
        reader.cells().later(() -> {
            try {
                work.run();
            } catch (Fault fault) {
                throw site.place(fault);
            }
        });
    }
}
