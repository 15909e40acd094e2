package io.embercast.graph.scenarios;

import io.embercast.graph.formula.Ast;
import io.embercast.graph.formula.Formula;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.node.JsonNodeFactory;

/** The parts of a formula whose values explain why it is false. */
final class Terms {
    private static final int MAX_TERMS = 12;
    private static final Set<String> LOGIC = Set.of("and", "or", "xor", "not");

    private final Set<String> terms = new LinkedHashSet<>();

    private Terms() {}

    /** The sides of each comparison, and then the names within them. */
    static List<String> of(String formula) {
        Terms found = new Terms();
        found.addSides(Formula.parse(formula));
        return found.terms.stream().limit(MAX_TERMS).toList();
    }

    private void addSides(Ast truth) {
        if (truth instanceof Ast.Call call && call.isOperator() && LOGIC.contains(call.function())) {
            call.arguments().forEach(this::addSides);
        } else {
            List<Ast> sides = truth instanceof Ast.Call call ? call.arguments() : List.of(truth);
            sides.stream().filter(side -> !namesIn(side).isEmpty()).forEach(side -> terms.add(textOf(side)));
            namesIn(truth).forEach(name -> terms.add(textOf(name)));
        }
    }

    private static List<Ast> namesIn(Ast part) {
        if (part instanceof Ast.Call call) {
            return call.arguments().stream().flatMap(it -> namesIn(it).stream()).toList();
        }
        boolean isTruth =
                part instanceof Ast.Name name && List.of("true", "false").contains(name.name());
        return part instanceof Ast.Numeral || part instanceof Ast.Text || isTruth ? List.of() : List.of(part);
    }

    private static String textOf(Ast part) {
        if (part instanceof Ast.Numeral numeral) {
            return new BigDecimal(Float.toString(numeral.value()))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        if (part instanceof Ast.Text text) {
            return text.isColor()
                    ? text.value()
                    : JsonNodeFactory.instance.stringNode(text.value()).toString();
        }
        if (part instanceof Ast.Member member) {
            return operand(member.owner()) + "." + member.name();
        }
        if (!(part instanceof Ast.Call call)) {
            return ((Ast.Name) part).name();
        }
        String symbol = call.isOperator() ? Formula.symbolOf(call.function()) : null;
        return symbol != null
                ? operand(call.arguments().get(0)) + " " + symbol + " "
                        + operand(call.arguments().get(1))
                : call.arguments().stream()
                        .map(Terms::textOf)
                        .collect(Collectors.joining(", ", call.function() + "(", ")"));
    }

    private static String operand(Ast part) {
        return part instanceof Ast.Call call && call.isOperator() ? "(" + textOf(part) + ")" : textOf(part);
    }
}
