package io.embercast.graph.scenarios;

import io.embercast.graph.input.Numbers;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads the checks of one step. */
final class CheckJson {
    static final List<String> FIELDS = List.of("expect", "budget", "screenshot");
    private static final String[] LIMITS = {"particles", "overdraw", "drawCalls", "textureMegabytes"};

    /** It becomes part of a file's name, on any system. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ -]{0,59}");

    private final JsonNode json;
    private final Numbers fields;
    private final int step;
    private final double at;

    CheckJson(JsonNode json, Numbers fields, int step, double at) {
        this.json = json;
        this.fields = fields;
        this.step = step;
        this.at = at;
    }

    List<Check> read(Check.Tolerance usual) {
        List<Check> checks = new ArrayList<>();
        if (json.has("expect")) {
            JsonNode given = fields.expect(
                    "expect",
                    "a formula, or a list of them",
                    it -> it.isString()
                            || (it.isArray()
                                    && !it.isEmpty()
                                    && it.valueStream().allMatch(JsonNode::isString)));
            for (JsonNode formula : given.isArray() ? given : List.of(given)) {
                checks.add(
                        new Check.Expect(step, at, formula.stringValue().strip().replaceFirst("^=\\s*", "")));
            }
        }
        if (json.has("budget") && !json.get("budget").equals(BooleanNode.FALSE)) {
            checks.add(budget(
                    fields.expect("budget", "true, or an object of limits", it -> it.isBoolean() || it.isObject())));
        }
        if (json.has("screenshot")) {
            JsonNode given = json.get("screenshot");
            checks.add(screenshot(
                    given.isObject()
                            ? given
                            : JsonNodeFactory.instance.objectNode().set("name", given),
                    usual));
        }
        return checks;
    }

    private Check budget(JsonNode given) {
        Map<String, Double> limits = new HashMap<>();
        if (given.isObject()) {
            Numbers numbers = new Numbers(given, "Step " + step + ", budget", LIMITS);
            given.propertyNames().forEach(name -> limits.put(name, numbers.number(name, 0, 1e9)));
        }
        return new Check.Budget(step, at, Map.copyOf(limits));
    }

    private Check screenshot(JsonNode given, Check.Tolerance usual) {
        String place = "Step " + step + ", screenshot";
        Numbers shot = new Numbers(given, place, "name", "tolerance", "masks");
        JsonNode name = shot.expect(
                "name",
                "up to 60 letters, digits, spaces and dashes",
                it -> (it.isString() || it.isIntegralNumber())
                        && NAME.matcher(it.asString().strip()).matches());
        List<Check.Mask> masks = !shot.has("masks")
                ? List.of()
                : shot.expect(
                                "masks",
                                "a list of boxes [left, bottom, right, top], each from 0 to 1",
                                it -> it.isArray()
                                        && it.size() <= 32
                                        && it.valueStream().allMatch(CheckJson::isBox))
                        .valueStream()
                        .map(it -> new Check.Mask(
                                it.get(0).doubleValue(),
                                it.get(1).doubleValue(),
                                it.get(2).doubleValue(),
                                it.get(3).doubleValue()))
                        .toList();
        String composed = Normalizer.normalize(name.asString().strip(), Normalizer.Form.NFC);
        return new Check.Screenshot(step, at, composed, tolerance(shot, place, usual), masks);
    }

    private static boolean isBox(JsonNode box) {
        return box.isArray()
                && box.size() == 4
                && box.valueStream()
                        .allMatch(it -> it.isNumber()
                                && it.numberValue().doubleValue() >= 0
                                && it.numberValue().doubleValue() <= 1)
                && box.get(0).doubleValue() < box.get(2).doubleValue()
                && box.get(1).doubleValue() < box.get(3).doubleValue();
    }

    static Check.Tolerance tolerance(Numbers owner, String place, Check.Tolerance usual) {
        if (!owner.has("tolerance")) {
            return usual;
        }
        Numbers given = new Numbers(owner.required("tolerance"), place + ", tolerance", "deltaE", "share");
        return new Check.Tolerance(
                given.number("deltaE", 0, 100, usual.deltaE()), given.number("share", 0, 0.5, usual.share()));
    }
}
