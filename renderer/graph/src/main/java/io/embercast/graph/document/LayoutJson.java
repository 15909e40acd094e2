package io.embercast.graph.document;

import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The field {@code layout} of an effect or a sub-graph.
 *
 * @hidden
 */
public final class LayoutJson {
    private static final int FARTHEST = 10_000_000;

    private LayoutJson() {}

    static Layout read(JsonFields owner) {
        if (!owner.has("layout")) {
            return Layout.NONE;
        }
        JsonFields fields = new JsonFields(owner.required("layout"), "The layout", "positions", "notes", "reroutes");
        return new Layout(
                fields.map("positions", (name, json) -> readPoint("The position of " + Words.quote(name), json)),
                fields.map("notes", LayoutJson::readNote),
                fields.map("reroutes", LayoutJson::readReroute));
    }

    public static Layout.Point readPoint(String place, JsonNode json) {
        Predicate<JsonNode> isNear =
                it -> it.isNumber() && Math.abs(it.numberValue().doubleValue()) <= FARTHEST;
        if (!json.isArray() || json.size() != 2 || !json.valueStream().allMatch(isNear)) {
            throw Fault.value("expected two numbers within " + FARTHEST + " of 0, but found "
                            + JsonFields.describe(json) + ".")
                    .at(place);
        }
        return new Layout.Point((int) Math.round(json.get(0).doubleValue()), (int)
                Math.round(json.get(1).doubleValue()));
    }

    public static Layout.Note readNote(String id, JsonNode json) {
        String place = "Note " + Words.quote(id);
        JsonFields fields = new JsonFields(json, place, "text", "position", "size");
        return new Layout.Note(
                fields.text("text", ""),
                readPoint(place + ", position", fields.required("position")),
                readPoint(place + ", size", fields.required("size")));
    }

    public static Layout.Reroute readReroute(String id, JsonNode json) {
        String place = "Reroute " + Words.quote(id);
        JsonFields fields = new JsonFields(json, place, "source", "node", "input", "position");
        return new Layout.Reroute(
                fields.text("source"),
                fields.text("node"),
                fields.text("input"),
                readPoint(place + ", position", fields.required("position")));
    }

    static void write(Layout layout, ObjectNode owner) {
        if (layout.equals(Layout.NONE)) {
            return;
        }
        ObjectNode json = owner.putObject("layout");
        EffectJson.putMap(json, "positions", layout.positions(), LayoutJson::pointJson);
        EffectJson.putMap(
                json,
                "notes",
                layout.notes(),
                note -> json.objectNode()
                        .put("text", note.text())
                        .set("position", pointJson(note.position()))
                        .set("size", pointJson(note.size())));
        EffectJson.putMap(
                json,
                "reroutes",
                layout.reroutes(),
                reroute -> json.objectNode()
                        .put("source", reroute.source())
                        .put("node", reroute.node())
                        .put("input", reroute.input())
                        .set("position", pointJson(reroute.position())));
    }

    private static JsonNode pointJson(Layout.Point point) {
        return JsonNodeFactory.instance.arrayNode().add(point.x()).add(point.y());
    }
}
