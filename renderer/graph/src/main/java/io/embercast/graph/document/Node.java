package io.embercast.graph.document;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One node of the graph. Treat the inputs' JSON as read-only.
 *
 * @param salt tells this node's random streams from those of nodes like it; absent until an edit needs it stored
 */
public record Node(
        String type, Map<String, JsonNode> inputs, @Nullable Integer salt, String comment) {
    public Node {
        inputs = Effect.ordered(inputs);
    }

    public Node(String type, Map<String, JsonNode> inputs) {
        this(type, inputs, null, "");
    }

    /** A JSON null gives the input its default back. */
    public Node withInput(String input, JsonNode value) {
        Map<String, JsonNode> changed = new LinkedHashMap<>(inputs);
        if (value.isNull()) {
            changed.remove(input);
        } else {
            changed.put(input, value);
        }
        return new Node(type, changed, salt, comment);
    }

    public Node withSalt(int stored) {
        return new Node(type, inputs, stored, comment);
    }
}
