package io.embercast.server.live;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.EditJson;
import io.embercast.graph.problems.EffectException;
import io.embercast.protocol.v1.EditBatch;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads edits from the wire by way of their JSON form, so that both forms have one meaning and one set of errors. The
 * field `value_json` becomes `value`, and so on.
 */
final class WireEdits {
    private static final String JSON_SUFFIX = "Json";

    private WireEdits() {}

    static List<Edit> read(EditBatch batch) {
        EditJson.checkCount(batch.getEditsCount());
        ArrayNode edits = JsonNodeFactory.instance.arrayNode();
        batch.getEditsList().forEach(edit -> edits.add(toJson(edit)));
        return EditJson.read(edits);
    }

    private static ObjectNode toJson(Message message) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        message.getAllFields().forEach((field, value) -> {
            String name = field.getJsonName();
            if (value instanceof Message inner) {
                json.set(name, toJson(inner));
            } else if (name.endsWith(JSON_SUFFIX)) {
                json.set(name.substring(0, name.length() - JSON_SUFFIX.length()), parse(field, (String) value));
            } else if (value instanceof Boolean flag) {
                json.put(name, flag);
            } else if (value instanceof Double number) {
                json.put(name, number);
            } else if (value instanceof Integer number) {
                json.put(name, number);
            } else {
                json.put(name, (String) value);
            }
        });
        return json;
    }

    private static JsonNode parse(FieldDescriptor field, String text) {
        try {
            return JsonText.parse(text);
        } catch (EffectException invalid) {
            throw invalid.within(field.getContainingType().getName() + "." + field.getName());
        }
    }
}
