package io.embercast.graph.schema;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.nodes.NodeType;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A JSON Schema (draft 7, which editors know best) of effect files: the frame in {@code effect.schema.json}, and a
 * rule for each node type. It checks shapes and literals. Only the compiler checks formulas and wires.
 */
public final class EffectSchema {
    private EffectSchema() {}

    public static JsonNode of(Catalogue catalogue) {
        ObjectNode schema = frame();
        ObjectNode node = schema.withObject("/definitions/node");
        ArrayNode names = node.withArray("/properties/type/anyOf");
        ArrayNode rules = node.putArray("allOf");
        for (NodeType type : catalogue.all()) {
            names.addObject().put("const", type.name()).put("description", type.summary());
            ObjectNode rule = rules.addObject();
            rule.withArray("/if/required").add("type");
            rule.withObject("/if/properties/type").put("const", type.name());
            // Code declares inputs of its own.
            boolean isOpen = type.ports().stream().anyMatch(port -> port.type() == PortType.CODE);
            ObjectNode inputs = rule.withObject("/then/properties/inputs").put("additionalProperties", isOpen);
            type.ports()
                    .forEach(port -> describe(
                            port, inputs.withObjectProperty("properties").putObject(port.name())));
        }
        return schema;
    }

    private static void describe(Port port, ObjectNode input) {
        input.put("description", port.summary());
        if (!port.fallback().isNull()) {
            input.set("default", port.fallback());
        }
        ArrayNode forms = input.putArray("anyOf");
        forms.addObject().put("$ref", "#/definitions/formula");
        if (port.type() == PortType.CHOICE) {
            port.options().forEach(forms.addObject().putArray("enum")::add);
        } else {
            literalOf(port.type()).ifPresent(name -> forms.addObject().put("$ref", "#/definitions/" + name));
        }
    }

    /** Empty for an input that takes only a wire or a formula. */
    private static Optional<String> literalOf(PortType type) {
        return switch (type) {
            case INT, FLOAT -> Optional.of("number");
            case BOOL, BOOL_OR_EVENT, EVENT -> Optional.of("bool");
            case CURVE, GRADIENT -> Optional.of("ramp");
            case ROTATION, VEC2, VEC3, VEC4, COLOR, MAT4, ANY, TEXT, LIST, ARRAY, CODE -> Optional.of(type.word());
            case FIELD -> Optional.of("any");
            case KEYS -> Optional.of("keyframes");
            case TEXT_SIGNAL, ANY_OR_TEXT -> Optional.of("anyOrText");
            default -> Optional.empty();
        };
    }

    private static ObjectNode frame() {
        try (InputStream file = requireNonNull(EffectSchema.class.getResourceAsStream("effect.schema.json"))) {
            return (ObjectNode) JsonText.parse(file.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
