package io.embercast.graph.compile;

import io.embercast.graph.document.JsonFields;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.formula.Formula;
import io.embercast.graph.nodes.CodeNodes;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.nodes.Ramp;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads what stands at an input: a number, text, an array, a list of wires, a curve, a gradient or a formula. */
final class Literals {
    private static final int MAX_KEYS = 32;
    private static final int MAX_ITEMS = 1024;

    /** Evaluates a formula. The index tells the formulas of one input apart. */
    interface Formulas {
        Value evaluate(String formula, int index);
    }

    private final Function<double[], Expr> numbers;
    private final Formulas formulas;
    private int formulaCount;

    Literals(Function<double[], Expr> numbers, Formulas formulas) {
        this.numbers = numbers;
        this.formulas = formulas;
    }

    Value read(JsonNode json, PortType type) {
        if (json.isNull()) {
            return Value.ABSENT;
        }
        if (type == PortType.CODE) {
            if (!(json.isArray() ? json.valueStream().allMatch(JsonNode::isString) : json.isString())) {
                throw Fault.value(
                        "expected GLSL, as a text or a list of lines, but found " + JsonFields.describe(json) + ".");
            }
            return new Value.Text(CodeNodes.textOf(json));
        }
        if (json.isString()) {
            return Formula.isFormula(json)
                    ? formulas.evaluate(json.stringValue(), formulaCount++)
                    : new Value.Text(json.stringValue());
        }
        if (type == PortType.KEYS) {
            return json.isObject() ? ramp(json, PortType.CURVE) : KeyLiterals.read(json, this::keyPart);
        }
        if (type == PortType.CURVE || type == PortType.GRADIENT) {
            return ramp(json, type);
        }
        if (type == PortType.ARRAY) {
            return array(json);
        }
        if (json.isArray() && type == PortType.LIST) {
            return flatten(
                    json.valueStream().map(item -> read(item, PortType.NODE)).toList());
        }
        return new Value.Numeric(json.isArray() ? vector(json) : scalar(json));
    }

    /** A list in which each sub-graph of blocks is replaced by its blocks. */
    static Value.Items flatten(List<Value> values) {
        return new Value.Items(values.stream()
                .flatMap(value -> value instanceof Value.Items inner ? inner.items().stream() : Stream.of(value))
                .toList());
    }

    private Expr scalar(JsonNode json) {
        if (json.isBoolean()) {
            return numbers.apply(new double[] {json.booleanValue() ? 1 : 0}).as(Type.BOOL);
        }
        if (!json.isNumber()) {
            throw Fault.value("expected a number, an array or a formula, but found " + JsonFields.describe(json) + ".");
        }
        double number = json.numberValue().doubleValue();
        if (!Float.isFinite((float) number)) {
            throw Fault.value(JsonFields.describe(json) + " is too large for a 32-bit float.");
        }
        return numbers.apply(new double[] {number});
    }

    private Expr vector(JsonNode array) {
        if ((array.size() < 2 || array.size() > 4) && array.size() != 16) {
            throw Fault.value("a vector has 2, 3 or 4 numbers and a matrix 16, but this has " + array.size() + ".");
        }
        return Expr.join(
                array.valueStream().map(item -> typed(item, PortType.FLOAT)).toArray(Expr[]::new));
    }

    private Expr typed(JsonNode json, PortType type) {
        return new Port("", type, JsonNodeFactory.instance.numberNode(0), "")
                .accept(read(json, type))
                .expr();
    }

    private Expr keyPart(JsonNode json, PortType type) {
        return typed(
                json,
                json.isString() && json.stringValue().startsWith("#") && type == PortType.ANY ? PortType.COLOR : type);
    }

    private Value.Array array(JsonNode json) {
        if (!json.isArray() || json.isEmpty() || json.size() > MAX_ITEMS) {
            throw Fault.value("an array is a list of 1 to " + MAX_ITEMS + " numbers or vectors, but found "
                    + JsonFields.describe(json) + ".");
        }
        List<Expr> items =
                json.valueStream().map(item -> typed(item, PortType.ANY)).toList();
        if (items.stream().anyMatch(item -> item.width() != items.get(0).width() || item.width() > 4)) {
            throw Fault.type("an array's items are all numbers, or all vectors of one size.");
        }
        return new Value.Array(items);
    }

    private Ramp ramp(JsonNode json, PortType type) {
        boolean isObject =
                json.isObject() && json.size() == (json.path("smooth").isBoolean() ? 2 : 1);
        JsonNode pairs = isObject ? json.path("keys") : json;
        if (!pairs.isArray()
                || pairs.isEmpty()
                || !pairs.valueStream().allMatch(it -> it.isArray() && it.size() == 2)) {
            throw Fault.value("a " + type.word() + " is a list of [position, value] pairs, or {\"keys\": that list, "
                    + "\"smooth\": true}, but found " + JsonFields.describe(json) + ".");
        }
        if (pairs.size() > MAX_KEYS) {
            throw new Fault("too-large", "a " + type.word() + " has at most " + MAX_KEYS + " keys.");
        }
        List<Ramp.Key> keys = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (JsonNode pair : pairs) {
            Expr value = typed(pair.get(1), type == PortType.CURVE ? PortType.FLOAT : PortType.COLOR);
            keys.add(new Ramp.Key(typed(pair.get(0), PortType.FLOAT), value));
            double position = pair.get(0).isNumber() ? pair.get(0).doubleValue() : last;
            if (position < last) {
                throw Fault.value(
                        "the keys must stand in order of position, but " + position + " follows " + last + ".");
            }
            last = position;
        }
        return new Ramp(type, keys, json.path("smooth").asBoolean(false));
    }
}
