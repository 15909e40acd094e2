package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.expr.TextStyle;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.problems.Fault;

/** The rules for inputs that take a number or a text. */
final class Texts {
    private Texts() {}

    /** Any value as text. */
    static TextExpr of(Value value) {
        if (value instanceof Value.TextSignal signal) {
            return signal.text();
        }
        return value instanceof Value.Text text
                ? TextExpr.of(text.text())
                : TextExpr.of(PortType.ANY.convert(value.expr()), TextStyle.PLAIN);
    }

    static Expr areEqual(Value a, Value b) {
        return areTexts(a, b)
                ? of(a).isEqualTo(of(b))
                : Vectors.fold(Op.MIN, Expr.apply(Op.EQUAL, numberOf(a), numberOf(b)))
                        .as(Type.BOOL);
    }

    static Value select(Expr condition, Value whenTrue, Value whenFalse) {
        return areTexts(whenTrue, whenFalse)
                ? new Value.TextSignal(TextExpr.choose(condition, of(whenTrue), of(whenFalse)))
                : new Value.Numeric(condition.select(numberOf(whenTrue), numberOf(whenFalse)));
    }

    /** A literal that spells a colour is one, unless it stands beside a text. */
    private static boolean areTexts(Value a, Value b) {
        boolean hasText = isSurelyText(a) || isSurelyText(b);
        if (hasText && (a instanceof Value.Numeric || b instanceof Value.Numeric)) {
            throw Fault.type("cannot combine " + a.describe() + " with " + b.describe()
                    + ". A wire starts with =, and toString makes text of a number.");
        }
        return hasText;
    }

    private static boolean isSurelyText(Value value) {
        return value instanceof Value.TextSignal || (value instanceof Value.Text text && !Colors.isColor(text.text()));
    }

    private static Expr numberOf(Value value) {
        return value instanceof Value.Text color ? Colors.parse(color.text()) : value.expr();
    }
}
