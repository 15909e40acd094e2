package io.embercast.graph.input;

import io.embercast.graph.document.JsonFields;
import java.math.BigDecimal;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The fields of a JSON object that holds numbers, vectors and places on a screen. */
public final class Numbers extends JsonFields {
    private static final double LARGEST = 1e30;

    public Numbers(JsonNode json, String place, String... known) {
        super(json, place, known);
    }

    public double number(String key, double least, double most) {
        return expect(key, "a number from " + plain(least) + " to " + plain(most), it -> isWithin(it, least, most))
                .doubleValue();
    }

    public double number(String key, double least, double most, double fallback) {
        return has(key) ? number(key, least, most) : fallback;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static boolean isWithin(JsonNode json, double least, double most) {
        return json.isNumber()
                && json.numberValue().doubleValue() >= least
                && json.numberValue().doubleValue() <= most;
    }

    /** A list of numbers. Where one will do, so does a bare number, true or false. */
    List<Float> vector(String key, int fewest, int most) {
        JsonNode given = required(key);
        if (fewest == 1 && (given.isBoolean() || isWithin(given, -LARGEST, LARGEST))) {
            return List.of(given.isBoolean() ? (given.booleanValue() ? 1f : 0f) : given.floatValue());
        }
        String count = fewest == most ? "" + most : fewest + " to " + most;
        JsonNode list = expect(
                key,
                "a list of " + count + " numbers",
                it -> it.isArray()
                        && it.size() >= fewest
                        && it.size() <= most
                        && it.valueStream().allMatch(item -> isWithin(item, -LARGEST, LARGEST)));
        return list.valueStream().map(JsonNode::floatValue).toList();
    }

    /** A place in the picture. Pixels are the usual mistake, and are refused. */
    Action.Point point(String key) {
        return pointOf(
                expect(key, "[x, y], each from 0 to 1, with [0, 0] at the bottom left", it -> isPoint(it, 0, 1)));
    }

    /** A finger that is down may leave the picture. */
    List<Action.Point> points(String key, int most) {
        JsonNode list = expect(
                key,
                "a list of at most " + most + " places [x, y], each from about 0 to 1",
                it -> it.isArray() && it.size() <= most && it.valueStream().allMatch(item -> isPoint(item, -16, 16)));
        return list.valueStream().map(Numbers::pointOf).toList();
    }

    private static boolean isPoint(JsonNode json, double least, double most) {
        return json.isArray() && json.size() == 2 && json.valueStream().allMatch(it -> isWithin(it, least, most));
    }

    private static Action.Point pointOf(JsonNode json) {
        return new Action.Point(json.get(0).floatValue(), json.get(1).floatValue());
    }

    String choice(String key, String... options) {
        return expect(
                        key,
                        String.join(" or ", options),
                        it -> it.isString() && List.of(options).contains(it.stringValue()))
                .stringValue();
    }
}
