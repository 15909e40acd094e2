package io.embercast.graph.formula;

import io.embercast.graph.limits.Limit;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Parses formulas, with GLSL's operators and precedence. */
public final class Formula {
    private static final int MAX_LENGTH = Limit.FORMULA_LENGTH.value();
    private static final int MAX_NESTING = Limit.FORMULA_DEPTH.value();

    /** From the loosest binding to the tightest: each symbol and the node type that it stands for. */
    private static final List<Map<String, String>> BINARY_OPERATORS = List.of(
            Map.of("||", "or"),
            Map.of("^^", "xor"),
            Map.of("&&", "and"),
            Map.of("==", "equal", "!=", "notEqual"),
            Map.of("<", "lessThan", "<=", "lessThanEqual", ">", "greaterThan", ">=", "greaterThanEqual"),
            Map.of("+", "add", "-", "subtract"),
            Map.of("*", "multiply", "/", "divide", "%", "mod"));

    private final List<Token> tokens;
    private final Map<String, Integer> callsSoFar = new HashMap<>();
    private int next;
    private int nesting;

    private Formula(List<Token> tokens) {
        this.tokens = tokens;
    }

    /** Whether an input's value is a formula: text that starts with {@code =}. */
    public static boolean isFormula(JsonNode value) {
        return value.isString() && value.stringValue().stripLeading().startsWith("=");
    }

    /**
     * Parses a formula, with or without its {@code =}.
     *
     * @throws Fault with the column of the mistake
     */
    public static Ast parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new Fault(
                    "too-large",
                    "the formula is longer than " + MAX_LENGTH + " characters" + Limit.FORMULA_LENGTH.hint() + ".");
        }
        int start = text.stripLeading().startsWith("=") ? text.indexOf('=') + 1 : 0;
        Formula parser = new Formula(Lexer.cut(text, start));
        Ast formula = parser.conditional();
        if (parser.peek().kind() != Token.Kind.END) {
            throw parser.expected("an operator");
        }
        return formula;
    }

    /** The symbol of a node type that is written between two operands, or null. */
    public static @Nullable String symbolOf(String node) {
        return BINARY_OPERATORS.stream()
                .flatMap(level -> level.entrySet().stream())
                .filter(it -> it.getValue().equals(node))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(null);
    }

    private Ast conditional() {
        return nested(() -> {
            Ast condition = binary(0);
            Token mark = peek();
            if (!accept("?")) {
                return condition;
            }
            Ast whenTrue = conditional();
            expect(":");
            return operator("select", mark, condition, whenTrue, conditional());
        });
    }

    private Ast binary(int level) {
        if (level == BINARY_OPERATORS.size()) {
            return unary();
        }
        Ast left = binary(level + 1);
        while (true) {
            Token symbol = peek();
            String node = symbol.kind() == Token.Kind.SYMBOL
                    ? BINARY_OPERATORS.get(level).get(symbol.text())
                    : null;
            if (node == null) {
                return left;
            }
            next++;
            left = operator(node, symbol, left, binary(level + 1));
        }
    }

    private Ast unary() {
        Token sign = peek();
        if (accept("-")) {
            Ast operand = nested(this::unary);
            return operand instanceof Ast.Numeral numeral
                    ? new Ast.Numeral(-numeral.value(), sign.column())
                    : operator("negate", sign, operand);
        }
        if (accept("!")) {
            return operator("not", sign, nested(this::unary));
        }
        return accept("+") ? nested(this::unary) : postfix(primary());
    }

    private Ast postfix(Ast start) {
        Ast value = start;
        while (true) {
            Token mark = peek();
            if (accept(".")) {
                if (peek().kind() != Token.Kind.NAME) {
                    throw expected("a name after the dot");
                }
                Token member = tokens.get(next++);
                value = new Ast.Member(value, member.text(), member.column());
            } else if (accept("[")) {
                value = operator("component", mark, value, conditional());
                expect("]");
            } else {
                return value;
            }
        }
    }

    private Ast primary() {
        if (accept("(")) {
            Ast inner = conditional();
            expect(")");
            return inner;
        }
        Token token = peek();
        if (token.kind() == Token.Kind.SYMBOL || token.kind() == Token.Kind.END) {
            throw expected("a value");
        }
        next++;
        return switch (token.kind()) {
            case NUMBER -> numeral(token);
            case TEXT, COLOR -> new Ast.Text(token.text(), token.kind() == Token.Kind.COLOR, token.column());
            default -> accept("(") ? call(token) : new Ast.Name(token.text(), token.column());
        };
    }

    private static Ast numeral(Token token) {
        float value = Float.parseFloat(token.text());
        if (Float.isInfinite(value)) {
            throw new Fault("bad-formula", token.describe() + " is too large for a 32-bit float.", token.column());
        }
        return new Ast.Numeral(value, token.column());
    }

    private Ast call(Token function) {
        int ordinal = callsSoFar.merge(function.text(), 1, Integer::sum) - 1;
        List<Ast> arguments = new ArrayList<>();
        if (!accept(")")) {
            do {
                arguments.add(conditional());
            } while (accept(","));
            expect(")");
        }
        return new Ast.Call(function.text(), List.copyOf(arguments), ordinal, false, function.column());
    }

    private static Ast operator(String node, Token symbol, Ast... operands) {
        return new Ast.Call(node, List.of(operands), 0, true, symbol.column());
    }

    private Ast nested(Supplier<Ast> inner) {
        if (++nesting > MAX_NESTING) {
            throw new Fault(
                    "too-large",
                    "the formula nests more than " + MAX_NESTING + " deep" + Limit.FORMULA_DEPTH.hint() + ".",
                    peek().column());
        }
        Ast parsed = inner.get();
        nesting--;
        return parsed;
    }

    private Token peek() {
        return tokens.get(next);
    }

    private boolean accept(String symbol) {
        boolean found = peek().is(symbol);
        if (found) {
            next++;
        }
        return found;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw expected("\"" + symbol + "\"");
        }
    }

    private Fault expected(String wanted) {
        return new Fault(
                "bad-formula", "expected " + wanted + ", but found " + peek().describe() + ".", peek().column());
    }
}
