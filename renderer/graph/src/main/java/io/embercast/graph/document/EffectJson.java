package io.embercast.graph.document;

import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The effect file format. Reading checks the document's shape; the compiler checks its meaning. */
public final class EffectJson {
    private static final List<String> HINTS = List.of("min", "max", "step", "label", "description", "options");

    private EffectJson() {}

    public static Effect read(byte[] bytes) {
        return read(JsonText.parse(bytes));
    }

    public static Effect read(JsonNode json) {
        // The format comes first: a later one may have fields that this release does not know.
        JsonNode format = json.path("format");
        if (format.isNumber() && format.doubleValue() != Effect.FORMAT) {
            throw new EffectException(
                    "unknown-format",
                    "The effect has format " + format + ", and this release reads format " + Effect.FORMAT + ".");
        }
        JsonFields fields = new JsonFields(
                json,
                "The effect",
                "$schema",
                "format",
                "name",
                "description",
                "seed",
                "assets",
                "parameters",
                "subgraphs",
                "nodes",
                "takes",
                "layout");
        fields.whole("format");
        fields.expect("nodes", "an object", JsonNode::isObject);
        return new Effect(
                fields.text("name", ""),
                fields.text("description", ""),
                fields.has("seed") ? fields.whole("seed") : 0,
                fields.map("assets", EffectJson::readAsset),
                fields.map("parameters", EffectJson::readParameter),
                fields.map("subgraphs", EffectJson::readSubgraph),
                fields.map("nodes", EffectJson::readNode),
                fields.map("takes", (name, take) -> take),
                LayoutJson.read(fields));
    }

    private static String readAsset(String name, JsonNode json) {
        if (!json.isString() || json.stringValue().isBlank()) {
            throw Fault.value("expected a path or an asset's id, but found " + JsonFields.describe(json) + ".")
                    .at("Asset " + Words.quote(name));
        }
        return json.stringValue();
    }

    public static Parameter readParameter(String name, JsonNode json) {
        JsonFields fields = new JsonFields(
                json,
                "Parameter " + Words.quote(name),
                "type",
                "value",
                "min",
                "max",
                "step",
                "label",
                "description",
                "options");
        fields.text("label", "");
        fields.text("description", "");
        fields.texts("options");
        Map<String, JsonNode> hints = new LinkedHashMap<>();
        HINTS.stream().filter(fields::has).forEach(hint -> hints.put(hint, json.get(hint)));
        for (String bound : List.of("min", "max", "step")) {
            if (fields.has(bound)) {
                fields.expect(bound, "a number", EffectJson::isNumeric);
            }
        }
        return new Parameter(fields.text("type"), fields.required("value"), hints);
    }

    private static boolean isNumeric(JsonNode json) {
        return json.isArray()
                ? json.valueStream().allMatch(EffectJson::isNumeric)
                : json.isNumber() && Double.isFinite(json.numberValue().doubleValue());
    }

    public static Subgraph readSubgraph(String name, JsonNode json) {
        String place = "Sub-graph " + Words.quote(name);
        if (json.isString()) {
            throw Fault.value("it names the file " + json + ", and only an effect read from disk can import one. "
                            + "Put the file's content here.")
                    .at(place);
        }
        JsonFields fields = new JsonFields(json, place, "description", "inputs", "nodes", "output", "blocks", "layout");
        if (fields.has("output") == fields.has("blocks")) {
            throw fields.refuse("give it either \"output\", a formula, or \"blocks\", a list of wires.");
        }
        return new Subgraph(
                fields.text("description", ""),
                fields.map("inputs", EffectJson::readParameter),
                fields.map("nodes", EffectJson::readNode),
                fields.has("output") ? fields.text("output") : null,
                fields.texts("blocks"),
                LayoutJson.read(fields));
    }

    private static Node readNode(String name, JsonNode json) {
        JsonFields fields =
                new JsonFields(json, "Node " + Words.quote(name), "type", "inputs", "salt", "comment", "muted");
        return new Node(
                fields.text("type"),
                fields.map("inputs", (input, value) -> value),
                fields.has("salt") ? fields.whole("salt") : null,
                fields.text("comment", ""),
                fields.flag("muted"));
    }

    /** The text of an effect file. */
    public static String write(Effect effect) {
        return JsonText.pretty(toJson(effect)) + "\n";
    }

    public static ObjectNode toJson(Effect effect) {
        ObjectNode json = object().put("format", Effect.FORMAT);
        putText(json, "name", effect.name());
        putText(json, "description", effect.description());
        if (effect.seed() != 0) {
            json.put("seed", effect.seed());
        }
        putMap(json, "assets", effect.assets(), JsonNodeFactory.instance::stringNode);
        putMap(json, "parameters", effect.parameters(), EffectJson::parameterJson);
        putMap(json, "subgraphs", effect.subgraphs(), EffectJson::subgraphJson);
        json.putObject("nodes");
        putMap(json, "nodes", effect.nodes(), EffectJson::nodeJson);
        putMap(json, "takes", effect.takes(), take -> take);
        LayoutJson.write(effect.layout(), json);
        return json;
    }

    private static JsonNode parameterJson(Parameter parameter) {
        return object().put("type", parameter.type())
                .set("value", parameter.value())
                .setAll(parameter.hints());
    }

    private static JsonNode subgraphJson(Subgraph subgraph) {
        ObjectNode json = object();
        putText(json, "description", subgraph.description());
        putMap(json, "inputs", subgraph.inputs(), EffectJson::parameterJson);
        putMap(json, "nodes", subgraph.nodes(), EffectJson::nodeJson);
        if (subgraph.output() != null) {
            json.put("output", subgraph.output());
        } else {
            subgraph.blocks().forEach(json.putArray("blocks")::add);
        }
        LayoutJson.write(subgraph.layout(), json);
        return json;
    }

    private static JsonNode nodeJson(Node node) {
        ObjectNode json = object().put("type", node.type());
        putMap(json, "inputs", node.inputs(), value -> value);
        if (node.salt() != null) {
            json.put("salt", node.salt());
        }
        putText(json, "comment", node.comment());
        if (node.muted()) {
            json.put("muted", true);
        }
        return json;
    }

    private static void putText(ObjectNode json, String key, String text) {
        if (!text.isEmpty()) {
            json.put(key, text);
        }
    }

    static <T> void putMap(ObjectNode json, String key, Map<String, T> map, Function<T, JsonNode> write) {
        if (!map.isEmpty()) {
            ObjectNode members = json.putObject(key);
            map.forEach((name, value) -> members.set(name, write.apply(value)));
        }
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
