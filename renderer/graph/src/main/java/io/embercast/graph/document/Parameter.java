package io.embercast.graph.document;

import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * A value that viewers and programs set by name, or an input of a sub-graph.
 *
 * @param hints {@code min}, {@code max}, {@code step}, {@code label}, {@code description} and {@code options}, as
 *     written. The range shapes a slider and does not limit the value.
 */
public record Parameter(String type, JsonNode value, Map<String, JsonNode> hints) {
    public Parameter {
        hints = Effect.ordered(hints);
    }

    public Parameter withValue(JsonNode changed) {
        return new Parameter(type, changed, hints);
    }

    /** The values that a {@code choice} may take. */
    public List<String> options() {
        JsonNode options = hints.get("options");
        return options == null
                ? List.of()
                : options.valueStream().map(JsonNode::asString).toList();
    }
}
