package io.embercast.graph.document;

import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * Reads the fields of a JSON object, with errors that name the object and the field.
 *
 * @hidden
 */
public class JsonFields {
    private final JsonNode json;
    private final String place;

    /** Refuses anything but an object whose keys are all among {@code known}. */
    public JsonFields(JsonNode json, String place, String... known) {
        this.json = json;
        this.place = place;
        if (!json.isObject()) {
            throw refuse("expected an object, but found " + describe(json) + ".");
        }
        List<String> keys = List.of(known);
        for (String key : json.propertyNames()) {
            if (!keys.contains(key)) {
                throw refuse("there is no field " + Words.quote(key) + "." + Words.suggest(key, keys));
            }
        }
    }

    /** A value as it is shown in a message. */
    public static String describe(JsonNode value) {
        return value.isMissingNode() ? "nothing" : Words.shorten(value.toString());
    }

    public boolean has(String key) {
        return json.hasNonNull(key);
    }

    /** The field's value, which may be a JSON null. */
    public JsonNode required(String key) {
        if (!json.has(key)) {
            throw refuse("the field \"" + key + "\" is missing.");
        }
        return json.get(key);
    }

    public String text(String key) {
        return expect(key, "text", JsonNode::isString).stringValue();
    }

    public String text(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    /** False when it is absent. */
    public boolean flag(String key) {
        return has(key) && expect(key, "true or false", JsonNode::isBoolean).booleanValue();
    }

    public int whole(String key) {
        String wanted = "a whole number of at most 32 bits";
        return (int) expect(key, wanted, value -> value.isNumber() && is32Bits(value))
                .longValue();
    }

    private static boolean is32Bits(JsonNode number) {
        return number.canConvertToLong() && number.longValue() >= Integer.MIN_VALUE && number.longValue() < 1L << 32;
    }

    public List<String> texts(String key) {
        if (!has(key)) {
            return List.of();
        }
        JsonNode list = expect(
                key, "a list of text", it -> it.isArray() && it.valueStream().allMatch(JsonNode::isString));
        return list.valueStream().map(JsonNode::stringValue).toList();
    }

    /** Reads each member of an object, in order. An absent object is empty, and null members are left out. */
    public <T> Map<String, T> map(String key, BiFunction<String, JsonNode, T> read) {
        Map<String, T> map = new LinkedHashMap<>();
        if (has(key)) {
            expect(key, "an object", JsonNode::isObject).forEachEntry((name, value) -> {
                if (!value.isNull()) {
                    map.put(name, read.apply(name, value));
                }
            });
        }
        return map;
    }

    public JsonNode expect(String key, String wanted, Predicate<JsonNode> test) {
        JsonNode value = required(key);
        if (!test.test(value)) {
            throw refuse("\"" + key + "\" must be " + wanted + ", but is " + describe(value) + ".");
        }
        return value;
    }

    public EffectException refuse(String cause) {
        return new EffectException("bad-document", place + ": " + cause);
    }
}
