package io.embercast.graph.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
        return parts().flatMap(it -> it instanceof Call call ? Stream.of(call.function()) : Stream.empty())
                .collect(Collectors.toSet());
    }

    /** All the names that it reads. */
    default Set<String> names() {
        return parts().flatMap(it -> it instanceof Name name ? Stream.of(name.name()) : Stream.empty())
                .collect(Collectors.toSet());
    }

    private Stream<Ast> parts() {
        List<Ast> parts = new ArrayList<>(List.of(this));
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Call call) {
                parts.addAll(call.arguments());
            } else if (parts.get(i) instanceof Member member) {
                parts.add(member.owner());
            }
        }
        return parts.stream();
    }
}
