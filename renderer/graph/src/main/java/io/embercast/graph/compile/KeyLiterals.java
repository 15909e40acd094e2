package io.embercast.graph.compile;

import io.embercast.graph.document.JsonFields;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.nodes.Keys;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Reads keyframes: a list of seconds, value and perhaps an easing. */
final class KeyLiterals {
    private static final int MAX_KEYS = 256;
    private static final Map<String, List<Double>> EASINGS = new TreeMap<>(Map.of(
            "linear", List.of(1 / 3.0, 1 / 3.0, 2 / 3.0, 2 / 3.0),
            "hold", Keys.HOLD,
            "ease", List.of(0.25, 0.1, 0.25, 1.0),
            "easeIn", List.of(0.42, 0.0, 1.0, 1.0),
            "easeOut", List.of(0.0, 0.0, 0.58, 1.0),
            "easeInOut", List.of(0.42, 0.0, 0.58, 1.0)));

    private KeyLiterals() {}

    /** @param typed reads one number, vector or formula */
    static Keys read(JsonNode list, BiFunction<JsonNode, PortType, Expr> typed) {
        if (!list.isArray()
                || list.isEmpty()
                || !list.valueStream().allMatch(it -> it.isArray() && it.size() / 2 == 1)) {
            throw Fault.value("keys are a list of [seconds, value] or [seconds, value, easing], but found "
                    + JsonFields.describe(list) + ".");
        }
        if (list.size() > MAX_KEYS) {
            throw new Fault("too-large", "there are at most " + MAX_KEYS + " keys, but this has " + list.size() + ".");
        }
        List<Expr> values = list.valueStream()
                .map(key -> typed.apply(key.get(1), PortType.ANY))
                .toList();
        int width = values.stream().mapToInt(Expr::width).max().orElseThrow();
        List<Keys.Key> keys = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (JsonNode key : list) {
            Expr value = values.get(keys.size()).spread(width);
            String place = "key " + (keys.size() + 1);
            if (value.width() != width || width > 4) {
                throw Fault.type(place + " is " + value.type() + ". Keys are numbers, or vectors of one size.");
            }
            Expr at = typed.apply(key.get(0), PortType.FLOAT);
            double seconds = key.get(0).isNumber() ? key.get(0).doubleValue() : last;
            if (seconds < last) {
                throw Fault.value("the keys must stand in order of time, but " + seconds + " follows " + last + ".");
            }
            last = seconds;
            double[] easing =
                    easing(key.path(2), place).stream().mapToDouble(it -> it).toArray();
            keys.add(new Keys.Key(at, value, Expr.datum(easing)));
        }
        return new Keys(keys);
    }

    private static List<Double> easing(JsonNode json, String place) {
        if (json.isMissingNode() || json.isString()) {
            String name = json.asString("linear");
            List<Double> named = EASINGS.get(json.isMissingNode() ? "linear" : name);
            if (named == null) {
                throw Fault.value(place + ": there is no easing " + Words.quote(name) + "."
                        + Words.suggest(name, EASINGS.keySet()));
            }
            return named;
        }
        List<Double> points = json.valueStream()
                .filter(JsonNode::isNumber)
                .map(it -> it.numberValue().doubleValue())
                .toList();
        if (!json.isArray()
                || json.size() != 4
                || points.size() != 4
                || IntStream.range(0, 4).anyMatch(i -> Math.abs(points.get(i) - 0.5) > (i % 2 == 0 ? 0.5 : 1000))) {
            throw Fault.value(place + ": an easing is a name or [x1, y1, x2, y2] with each x from 0 to 1, but found "
                    + JsonFields.describe(json) + ".");
        }
        return points;
    }
}
