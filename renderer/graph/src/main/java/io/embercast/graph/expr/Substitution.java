package io.embercast.graph.expr;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Rebuilds an expression with some of its parts replaced. What holds no such part is kept as it is. */
public final class Substitution {
    private Substitution() {}

    /** Replaces parts by identity. The replacements are not searched. */
    public static Expr of(Expr root, Map<Expr, Expr> replacements) {
        return rewrite(root, part -> replacements.getOrDefault(part, part));
    }

    /** Offers each part to a rule, after its operands. The rule must keep the part's type. */
    public static Expr rewrite(Expr root, UnaryOperator<Expr> rule) {
        Map<Expr, Expr> rebuilt = new HashMap<>();
        return Walk.compute(root, rebuilt, part -> false, part -> {
            List<Expr> operands = part.operands().stream()
                    .map(operand -> requireNonNull(rebuilt.get(operand)))
                    .toList();
            return rule.apply(operands.equals(part.operands()) ? part : with(part, operands.toArray(Expr[]::new)));
        });
    }

    private static Expr with(Expr old, Expr[] operands) {
        Term term = old.term();
        if (term instanceof Term.Lookup lookup) {
            return Expr.lookup(lookup.resource(), lookup.function(), old.type(), operands);
        }
        if (term instanceof Term.Builtin builtin) {
            return Expr.builtin(builtin.function(), old.type(), operands);
        }
        if (term instanceof Term.Pick pick) {
            return operands[0].pick(pick.components().stream().mapToInt(i -> i).toArray());
        }
        if (term instanceof Term.Primitive primitive) {
            return Expr.apply(primitive.op(), operands);
        }
        return operands.length == 1 ? operands[0].as(old.type()) : Expr.join(operands);
    }
}
