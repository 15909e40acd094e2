package io.embercast.graph.edits;

import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonFields;
import io.embercast.graph.document.LayoutJson;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Edits as the HTTP API takes them: a list of objects, each with one key that names the operation. */
public final class EditJson {
    private record Form(Function<JsonFields, Edit> read, List<String> fields) {}

    private static final Map<String, Form> FORMS = new LinkedHashMap<>();

    private static final List<String> ONLY_FOR_THE_EFFECT = List.of(
            "putAsset",
            "removeAsset",
            "putSubgraph",
            "removeSubgraph",
            "inSubgraph",
            "setResult",
            "setDetails",
            "reparent",
            "putTake",
            "removeTake",
            "replaceEffect");

    static {
        form(
                "setInput",
                it -> new Edit.SetInput(it.text("node"), it.text("input"), it.required("value")),
                "node",
                "input",
                "value");
        form(
                "putNode",
                it -> new Edit.PutNode(
                        it.text("name"),
                        it.text("type"),
                        it.map("inputs", (name, value) -> value),
                        whole(it, "salt"),
                        text(it, "before")),
                "name",
                "type",
                "inputs",
                "salt",
                "before");
        form("removeNode", it -> new Edit.RemoveNode(it.text("name")), "name");
        form(
                "insertItem",
                it -> new Edit.InsertItem(it.text("node"), it.text("input"), it.text("item"), text(it, "before")),
                "node",
                "input",
                "item",
                "before");
        form(
                "moveItem",
                it -> new Edit.MoveItem(it.text("node"), it.text("input"), it.text("item"), text(it, "before")),
                "node",
                "input",
                "item",
                "before");
        form(
                "removeItem",
                it -> new Edit.RemoveItem(it.text("node"), it.text("input"), it.text("item")),
                "node",
                "input",
                "item");
        form("setParameter", it -> new Edit.SetParameter(it.text("name"), it.required("value")), "name", "value");
        form(
                "putParameter",
                it -> new Edit.PutParameter(
                        it.text("name"), EffectJson.readParameter(it.text("name"), it.required("parameter"))),
                "name",
                "parameter");
        form("removeParameter", it -> new Edit.RemoveParameter(it.text("name")), "name");
        form("putAsset", it -> new Edit.PutAsset(it.text("name"), it.text("source")), "name", "source");
        form("removeAsset", it -> new Edit.RemoveAsset(it.text("name")), "name");
        form(
                "putSubgraph",
                it -> new Edit.PutSubgraph(
                        it.text("name"), EffectJson.readSubgraph(it.text("name"), it.required("subgraph"))),
                "name",
                "subgraph");
        form("removeSubgraph", it -> new Edit.RemoveSubgraph(it.text("name")), "name");
        form("rename", it -> new Edit.Rename(it.text("name"), it.text("to")), "name", "to");
        form("setMuted", it -> new Edit.SetMuted(it.text("node"), it.flag("muted")), "node", "muted");
        form("setComment", it -> new Edit.SetComment(it.text("node"), it.text("comment", "")), "node", "comment");
        form(
                "setPosition",
                it -> new Edit.SetPosition(
                        it.text("name"),
                        orNull(
                                it,
                                "position",
                                json -> LayoutJson.readPoint("The position of " + Words.quote(it.text("name")), json))),
                "name",
                "position");
        form(
                "setNote",
                it -> new Edit.SetNote(
                        it.text("id"), orNull(it, "note", json -> LayoutJson.readNote(it.text("id"), json))),
                "id",
                "note");
        form(
                "setReroute",
                it -> new Edit.SetReroute(
                        it.text("id"), orNull(it, "reroute", json -> LayoutJson.readReroute(it.text("id"), json))),
                "id",
                "reroute");
        form("inSubgraph", EditJson::inSubgraph, "subgraph", "edit");
        form(
                "setResult",
                it -> new Edit.SetResult(
                        it.text("subgraph"), it.expect("value", "a formula or a list of wires", EditJson::isResult)),
                "subgraph",
                "value");
        form(
                "setDetails",
                it -> new Edit.SetDetails(text(it, "name"), text(it, "description"), whole(it, "seed")),
                "name",
                "description",
                "seed");
        form(
                "reparent",
                it -> new Edit.Reparent(
                        it.text("node"),
                        text(it, "parent"),
                        it.has("time")
                                ? it.expect("time", "seconds", JsonNode::isNumber)
                                        .doubleValue()
                                : 0),
                "node",
                "parent",
                "time");
        form(
                "putTake",
                it -> new Edit.PutTake(it.text("name"), it.expect("take", "an object", JsonNode::isObject)),
                "name",
                "take");
        form("removeTake", it -> new Edit.RemoveTake(it.text("name")), "name");
        form("replaceEffect", it -> new Edit.ReplaceEffect(EffectJson.read(it.required("effect"))), "effect");
    }

    private EditJson() {}

    private static void form(String operation, Function<JsonFields, Edit> read, String... fields) {
        FORMS.put(operation, new Form(read, List.of(fields)));
    }

    private static @Nullable String text(JsonFields fields, String key) {
        return fields.has(key) ? fields.text(key) : null;
    }

    private static @Nullable Integer whole(JsonFields fields, String key) {
        return fields.has(key) ? fields.whole(key) : null;
    }

    private static <T> @Nullable T orNull(JsonFields fields, String key, Function<JsonNode, T> read) {
        JsonNode value = fields.required(key);
        return value.isNull() ? null : read.apply(value);
    }

    private static boolean isResult(JsonNode value) {
        return value.isArray() ? value.valueStream().allMatch(JsonNode::isString) : value.isString();
    }

    private static Edit inSubgraph(JsonFields fields) {
        JsonNode inner = fields.required("edit");
        for (String operation : ONLY_FOR_THE_EFFECT) {
            if (inner.has(operation)) {
                throw fields.refuse(Words.quote(operation) + " cannot be made inside a sub-graph.");
            }
        }
        return new Edit.InSubgraph(fields.text("subgraph"), readOne(inner, "The edit inside a sub-graph"));
    }

    public static List<Edit> read(JsonNode list) {
        if (!list.isArray()) {
            throw new EffectException(
                    "bad-edit", "\"edits\" must be a list, but is " + JsonFields.describe(list) + ".");
        }
        checkCount(list.size());
        return IntStream.range(0, list.size())
                .mapToObj(i -> readOne(list.get(i), "Edit " + (i + 1)))
                .toList();
    }

    public static void checkCount(int edits) {
        if (edits > Limit.BATCH_EDITS.value()) {
            throw new EffectException(
                    "too-large",
                    "The batch has " + edits + " edits, and the most is " + Limit.BATCH_EDITS.value()
                            + Limit.BATCH_EDITS.hint() + ".");
        }
    }

    private static Edit readOne(JsonNode json, String place) {
        if (!json.isObject() || json.size() != 1) {
            throw new Fault("bad-edit", "expected an object with one key, such as \"setInput\".").at(place);
        }
        String operation = json.propertyNames().iterator().next();
        Form form = FORMS.get(operation);
        if (form == null) {
            String hint = Words.suggest(operation, FORMS.keySet());
            throw new Fault("bad-edit", "there is no operation " + Words.quote(operation) + "." + hint).at(place);
        }
        String[] fields = form.fields.toArray(String[]::new);
        return form.read.apply(new JsonFields(json.get(operation), place + " (" + operation + ")", fields));
    }
}
