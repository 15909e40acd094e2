package io.embercast.graph.nodes;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes the catalogue as a Markdown page. */
final class NodeReference {
    private static final String INTRODUCTION = """
            <!-- Written from the catalogue by scripts/update-node-reference. Change the node's definition, not this page. -->
            # Nodes

            Every node type, with its inputs and their defaults. A function can be a node of its own or be called in a
            formula, with its arguments in the order shown. [Effects](effects.md) explains formulas and types.
            """;

    private NodeReference() {}

    static String of(Catalogue catalogue) {
        StringBuilder page = new StringBuilder(INTRODUCTION).append("\n| Category | Types |\n|---|---|\n");
        catalogue.categories().forEach((category, types) -> {
            String anchor = category.toLowerCase(Locale.ROOT).replace(' ', '-').replaceAll("[^a-z0-9-]", "");
            page.append(row(
                    "[" + category + "](#" + anchor + ")", words(types.stream().map(NodeType::name))));
        });
        catalogue.categories().forEach((category, types) -> {
            page.append("\n## ").append(category).append('\n');
            List<NodeType> plain = types.stream().filter(NodeReference::isPlain).toList();
            if (!plain.isEmpty()) {
                page.append("\n| Function | Gives |\n|---|---|\n");
                plain.forEach(type -> page.append(row(signature(type), type.summary())));
            }
            types.stream().filter(type -> !isPlain(type)).forEach(type -> page.append(section(type)));
        });
        return page.toString();
    }

    /** Whether one line says all that there is to say. */
    private static boolean isPlain(NodeType type) {
        return type.kind() == Kind.FUNCTION
                && type.ports().stream()
                        .allMatch(port ->
                                port.summary().isEmpty() && port.options().isEmpty());
    }

    private static String signature(NodeType type) {
        return type.ports().stream()
                .map(port -> (port.type().isAny() ? "" : port.type().word() + " ")
                        + port.name()
                        + (port.fallback().isNull() ? "" : " = " + literal(port.fallback())))
                .collect(joining(", ", "`" + type.name() + "(", ")`"));
    }

    private static String section(NodeType type) {
        String kind = type.kind().isBlock() ? " It is " + type.kind().phrase() + "." : "";
        String table = type.ports().isEmpty() ? "" : "\n| Input | Type | Default | |\n|---|---|---|---|\n";
        return "\n### " + type.name() + "\n\n" + type.summary() + kind + "\n" + table
                + type.ports().stream().map(NodeReference::input).collect(joining());
    }

    private static String input(Port port) {
        String type = port.options().isEmpty() ? port.type().word() : words(port.options().stream());
        return row(
                "`" + port.name() + "`",
                type + (port.isConstant() ? ", constant" : ""),
                port.fallback().isNull() ? "none" : "`" + literal(port.fallback()) + "`",
                port.summary());
    }

    /** Numbers are written the same way on every version of Java. */
    private static String literal(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(NodeReference::literal).collect(joining(", ", "[", "]"));
        }
        return value.isNumber()
                ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    private static String words(Stream<String> words) {
        return words.map(word -> "`" + word + "`").collect(joining(", "));
    }

    private static String row(String... cells) {
        return Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(joining(" | ", "| ", " |\n"));
    }
}
