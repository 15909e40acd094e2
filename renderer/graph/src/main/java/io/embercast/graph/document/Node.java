package io.embercast.graph.document;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One node of the graph. Treat the inputs' JSON as read-only.
 *
 * @param salt tells this node's random streams from those of nodes like it; absent until an edit needs it stored
 * @param muted true for a block or a post effect that stays in its list and is left out
 */
public record Node(
        String type, Map<String, JsonNode> inputs, @Nullable Integer salt, String comment, boolean muted) {
    public Node {
        inputs = Effect.ordered(inputs);
    }

    public Node(String type, Map<String, JsonNode> inputs) {
        this(type, inputs, null, "", false);
    }

    /** A JSON null gives the input its default back. */
    public Node withInput(String input, JsonNode value) {
        Map<String, JsonNode> changed = new LinkedHashMap<>(inputs);
        if (value.isNull()) {
            changed.remove(input);
        } else {
            changed.put(input, value);
        }
        return withInputs(changed);
    }

    public Node withInputs(Map<String, JsonNode> changed) {
        return new Node(type, changed, salt, comment, muted);
    }

    public Node withComment(String changed) {
        return new Node(type, inputs, salt, changed, muted);
    }

    public Node withMuted(boolean changed) {
        return new Node(type, inputs, salt, comment, changed);
    }

    public Node withSalt(int stored) {
        return new Node(type, inputs, stored, comment, muted);
    }
}
