package io.embercast.graph.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A parsed formula. Columns count from 1. */
public sealed interface Ast {
    int column();

    record Numeral(float value, int column) implements Ast {}

    /** Quoted text, or a bare colour such as {@code #ff8030}. */
    record Text(String value, boolean isColor, int column) implements Ast {}

    record Name(String name, int column) implements Ast {}

    /** A swizzle, an output of a node, or the second half of a built-in name. */
    record Member(Ast owner, String name, int column) implements Ast {}

    /**
     * A function or an operator; both are node types.
     *
     * @param ordinal how many calls of the same function stand before this one in the formula
     * @param isOperator true when written as a symbol, which always means the catalogue's node
     */
    record Call(String function, List<Ast> arguments, int ordinal, boolean isOperator, int column) implements Ast {}

    /** The names of all the functions that this formula calls. */
    default Set<String> functions() {
        Set<String> names = new HashSet<>();
        Deque<Ast> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Ast next = waiting.pop();
            if (next instanceof Call call) {
                names.add(call.function());
                waiting.addAll(call.arguments());
            } else if (next instanceof Member member) {
                waiting.add(member.owner());
            }
        }
        return names;
    }
}
