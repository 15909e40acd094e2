package io.embercast.engine.worker;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Node;
import io.embercast.graph.document.Parameter;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the edits that may need new shaders or assets from those that change only numbers. */
final class Structure {
    private static final Pattern NUMBERS =
            Pattern.compile("#\\p{XDigit}{3,8}\\b|(?<![\\w.])-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Structure() {}

    static boolean differs(Effect one, Effect other) {
        boolean hasSameParts = List.copyOf(one.nodes().keySet())
                        .equals(List.copyOf(other.nodes().keySet()))
                && one.parameters().keySet().equals(other.parameters().keySet())
                && one.assets().equals(other.assets())
                && one.subgraphs().equals(other.subgraphs());
        return !hasSameParts
                || one.nodes().entrySet().stream()
                        .anyMatch(it -> differs(
                                it.getValue(), requireNonNull(other.nodes().get(it.getKey()))))
                || one.parameters().entrySet().stream()
                        .anyMatch(it -> differs(
                                it.getValue(), requireNonNull(other.parameters().get(it.getKey()))));
    }

    private static boolean differs(Parameter one, Parameter other) {
        return !one.type().equals(other.type())
                || (!one.options().isEmpty() && !one.value().equals(other.value()));
    }

    private static boolean differs(Node one, Node other) {
        return !one.equals(other)
                && !NUMBERS.matcher(one.toString())
                        .replaceAll("0")
                        .equals(NUMBERS.matcher(other.toString()).replaceAll("0"));
    }
}
