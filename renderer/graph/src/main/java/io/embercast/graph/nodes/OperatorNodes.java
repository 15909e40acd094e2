package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Type;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The nodes that formulas write as symbols. */
final class OperatorNodes {
    static final List<NodeType> ALL = List.of(
            function("add", "a + b.").any("a", "b").computes(call -> byColumn(Op.ADD, call.expr("a"), call.expr("b"))),
            function("subtract", "a - b.")
                    .any("a", "b")
                    .computes(call -> byColumn(Op.SUBTRACT, call.expr("a"), call.expr("b"))),
            function("multiply", "a * b: component by component, or the product of a matrix with a matrix or a vec4.")
                    .any("a", 1)
                    .any("b", 1)
                    .computes(call -> multiply(call.expr("a"), call.expr("b"))),
            function("divide", "a / b.").any("a", 1).any("b", 1).is(Op.DIVIDE),
            function("negate", "-x.").any("x").is(Op.NEGATE),
            function("lessThan", "a < b, for each component.").any("a", "b").is(Op.LESS),
            function("lessThanEqual", "a <= b, for each component.")
                    .any("a", "b")
                    .is(Op.LESS_EQUAL),
            function("greaterThan", "a > b, for each component.").any("a", "b").is("b < a"),
            function("greaterThanEqual", "a >= b, for each component.")
                    .any("a", "b")
                    .is("b <= a"),
            function("equal", "a == b: whether all components are equal, or two texts the same.")
                    .with(OperatorNodes::compared)
                    .computes(call -> Texts.areEqual(call.value("a"), call.value("b"))),
            function("notEqual", "a != b: whether any component differs, or two texts do.")
                    .with(OperatorNodes::compared)
                    .is("!(a == b)"),
            joining("and", "a && b. With an event, it is an event.", Expr::and, 1),
            joining("or", "a || b. Of two events, it is an event.", Expr::or, 2),
            function("xor", "a ^^ b: whether exactly one is true.")
                    .flag("a", false, "")
                    .flag("b", false, "")
                    .is("a != b"),
            function("not", "!x.").flag("x", false, "").is("x == 0"),
            function("any", "Whether any component is not 0.").any("x").is("x != 0"),
            function("all", "Whether no component is 0.").any("x").is("(abs(x) > 0) == 1"),
            function("select", "condition ? whenTrue : whenFalse.")
                    .flag("condition", false, "")
                    .input("whenTrue", PortType.ANY_OR_TEXT, "1", "")
                    .input("whenFalse", PortType.ANY_OR_TEXT, "0", "")
                    .gives(call ->
                            Texts.select(call.expr("condition"), call.value("whenTrue"), call.value("whenFalse"))),
            function("component", "x[index]: a component of a vector or a column of a matrix, counted from 0.")
                    .any("x")
                    .whole("index", 0, "Kept within the components that there are.")
                    .computes(call -> component(call.expr("x"), call.expr("index"))));

    private OperatorNodes() {}

    private static Definition compared(Definition test) {
        return test.input("a", PortType.ANY_OR_TEXT, "0", "").input("b", PortType.ANY_OR_TEXT, "0", "");
    }

    /** A bool would fire only once for events in steps that follow one another, so enough events give an event. */
    private static NodeType joining(String name, String summary, BinaryOperator<Expr> join, int enoughEvents) {
        return function(name, summary)
                .input("a", PortType.BOOL_OR_EVENT, "false", "")
                .input("b", PortType.BOOL_OR_EVENT, "false", "")
                .computes(call -> {
                    Expr a = call.expr("a");
                    Expr b = call.expr("b");
                    Expr joined = join.apply(PortType.BOOL.convert(a), PortType.BOOL.convert(b));
                    long events = Stream.of(a, b)
                            .filter(it -> it.type() == Type.EVENT)
                            .count();
                    return events >= enoughEvents ? joined.as(Type.EVENT) : joined;
                });
    }

    static Expr multiply(Expr a, Expr b) {
        if (a.type() == Type.MAT4 && b.width() >= 4) {
            return Matrices.multiply(a, b);
        }
        if (a.type() == Type.VEC4 && b.type() == Type.MAT4) {
            return Matrices.multiply(Matrices.transpose(b), a);
        }
        return byColumn(Op.MULTIPLY, a, b);
    }

    /** Applies a primitive to numbers, vectors or matrices. */
    static Expr byColumn(Op op, Expr a, Expr b) {
        if (a.type() != Type.MAT4 && b.type() != Type.MAT4) {
            return Expr.apply(op, a, b);
        }
        if (a.width() != b.width() && a.width() > 1 && b.width() > 1) {
            throw Fault.type("cannot combine " + a.type() + " with " + b.type() + ".");
        }
        return Matrices.ofColumns(i ->
                Expr.apply(op, a.width() == 1 ? a : Matrices.column(a, i), b.width() == 1 ? b : Matrices.column(b, i)));
    }

    private static Expr component(Expr whole, Expr index) {
        boolean isMatrix = whole.type() == Type.MAT4;
        IntFunction<Expr> part = i -> isMatrix ? Matrices.column(whole, i) : whole.pick(i);
        Expr result = part.apply(0);
        for (int i = 1; i < (isMatrix ? 4 : whole.width()); i++) {
            result = index.isBelow(Expr.fixed(i)).select(result, part.apply(i));
        }
        return result;
    }
}
