package io.embercast.graph.document;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The difference between two effects as a JSON merge patch (RFC 7396). It does not carry the order of keys.
 *
 * @hidden
 */
public final class MergePatch {
    private MergePatch() {}

    public static ObjectNode between(Effect before, Effect after) {
        return difference(EffectJson.toJson(before), EffectJson.toJson(after));
    }

    private static ObjectNode difference(JsonNode before, JsonNode after) {
        ObjectNode patch = JsonNodeFactory.instance.objectNode();
        before.propertyNames().stream().filter(key -> !after.has(key)).forEach(patch::putNull);
        after.forEachEntry((key, value) -> {
            JsonNode old = before.path(key);
            if (!old.equals(value)) {
                patch.set(key, old.isObject() && value.isObject() ? difference(old, value) : value);
            }
        });
        return patch;
    }
}
