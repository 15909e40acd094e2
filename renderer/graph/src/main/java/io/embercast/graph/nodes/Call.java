package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.plan.Simulation;
import java.util.Locale;

/** One use of a node type, as its definition sees it. Inputs arrive converted to their ports' types. */
public interface Call {
    Value value(String input);

    /** Evaluates a formula of the definition. It sees the inputs, the names given by {@link #let} and the built-ins. */
    Value formula(String text);

    /** The same for one that sees only the built-ins. */
    Value builtInFormula(String text);

    void let(String name, Value value);

    /** What is wired to an input of the type {@link PortType#GRID}. */
    PlacedGrid grid(String input);

    /** What is wired to an input of the type {@link PortType#MODEL}. */
    PlacedModel model(String input);

    /** The particle system of this name, to be run apart from the effect. */
    Simulation simulation(String system);

    /** Whether a built-in name has a value where the node is used. */
    boolean knows(String builtIn);

    /** The same, with how its placement changes. */
    MovingModel movingModel(String input);

    /** The mesh data texture that is wired to an input. Without one, it has no tiles. */
    MeshData meshData(String input);

    /** Bits that differ for each particle, each seed and each call. */
    Expr randomBits();

    /** A name for this node that lasts through edits. */
    String key();

    /** What a host calls this event or signal: the input {@code name}, or else the node's own. */
    String externalName(boolean isEvent);

    default Expr expr(String input) {
        return value(input).expr();
    }

    default Expr compute(String formula) {
        return formula(formula).expr();
    }

    default String text(String input) {
        return ((Value.Text) value(input)).text();
    }

    default TextExpr textSignal(String input) {
        return ((Value.TextSignal) value(input)).text();
    }

    default <E extends Enum<E>> E choice(String input, Class<E> options) {
        return Enum.valueOf(options, text(input).replaceAll("[A-Z]", "_$0").toUpperCase(Locale.ROOT));
    }

    /** The number at an input that does not change with time. */
    default float constant(String input) {
        return Tape.evaluate(expr(input))[0];
    }

    default boolean has(String input) {
        return value(input) != Value.ABSENT;
    }
}
