package io.embercast.server.manual;

import static io.embercast.server.manual.Reference.code;
import static java.util.stream.Collectors.joining;

import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.Kind;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Writes the catalogue as a page. */
class NodeReferenceTest {
    @Test
    void thePageIsThatOfTheCatalogue() throws IOException {
        var categories = Catalogue.standard().categories();
        Reference page = new Reference("Nodes", "the node's definition")
                .block("""
                        Every node type, with its inputs and their defaults. A function can be a node of its own or be called in a
                        formula, with its arguments in the order shown. [Effects](effects.md) explains formulas and types.""")
                .table(
                        List.of("Category", "Types"),
                        categories.entrySet().stream()
                                .map(it -> List.of(
                                        Reference.link(it.getKey(), it.getKey()),
                                        words(it.getValue().stream().map(NodeType::name)))));
        categories.forEach((category, types) -> {
            page.block("## " + category)
                    .table(
                            List.of("Function", "Gives"),
                            types.stream()
                                    .filter(NodeReferenceTest::isPlain)
                                    .map(type -> List.of(signature(type), type.summary())));
            types.stream()
                    .filter(type -> !isPlain(type))
                    .forEach(type -> page.block("### " + type.name())
                            .block(type.summary()
                                    + (type.kind().isBlock()
                                            ? " It is " + type.kind().phrase() + "."
                                            : ""))
                            .table(
                                    List.of("Input", "Type", "Default", ""),
                                    type.ports().stream().map(NodeReferenceTest::input)));
        });
        page.assertIs("nodes.md");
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

    private static List<String> input(Port port) {
        String type = port.options().isEmpty() ? port.type().word() : words(port.options().stream());
        return List.of(
                code(port.name()),
                type + (port.isConstant() ? ", constant" : ""),
                port.fallback().isNull() ? "none" : code(literal(port.fallback())),
                port.summary());
    }

    /** Numbers are written the same way on every version of Java. */
    private static String literal(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(NodeReferenceTest::literal).collect(joining(", ", "[", "]"));
        }
        return value.isNumber()
                ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    private static String words(Stream<String> words) {
        return words.map(Reference::code).collect(joining(", "));
    }
}
