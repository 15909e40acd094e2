package io.embercast.graph.nodes;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.TextExpr;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One input of a node type.
 *
 * @param fallback the default as it would stand in a document; JSON null for an input that may be absent
 * @param options the words of a choice
 * @param kinds the nodes that a node or list input takes
 * @param range for sliders; it does not limit the value
 * @param isConstant true when it may not change with time, because it sizes memory or sets the clock
 */
public record Port(
        String name,
        PortType type,
        JsonNode fallback,
        String summary,
        List<String> options,
        Set<Kind> kinds,
        @Nullable Range range,
        boolean isConstant) {
    public record Range(double min, double max) {}

    public Port(String name, PortType type, JsonNode fallback, String summary) {
        this(name, type, fallback, summary, List.of(), Set.of(), null, false);
    }

    public Port withOptions(List<String> words) {
        return new Port(name, type, fallback, summary, words, kinds, range, isConstant);
    }

    Port withKinds(Set<Kind> taken) {
        return new Port(name, type, fallback, summary, options, taken, range, isConstant);
    }

    Port withRange(Range slider) {
        return new Port(name, type, fallback, summary, options, kinds, slider, isConstant);
    }

    Port constant() {
        return new Port(name, type, fallback, summary, options, kinds, range, true);
    }

    /**
     * The value as this input sees it.
     *
     * @throws Fault that names both types, when the input cannot take it
     */
    public Value accept(Value value) {
        if (value == Value.ABSENT && fallback.isNull()) {
            return value;
        }
        if (value instanceof Value.Feed feed) {
            return accept(type == PortType.ASSET ? feed.image() : feed.color());
        }
        if ((type == PortType.CODE && value instanceof Value.Text)
                || (type == PortType.FABRIC && value instanceof Fabric)) {
            return value;
        }
        if (type == PortType.LIST || type == PortType.NODE) {
            return acceptNodes(value);
        }
        if (type == PortType.ARRAY && value instanceof Value.Array array) {
            Port item = new Port(name, PortType.ANY, fallback, summary, options, kinds, range, isConstant);
            array.items().forEach(it -> item.accept(new Value.Numeric(it)));
            return value;
        }
        if (type == PortType.FIELD && !(value instanceof Value.Text)) {
            return Field.of(value);
        }
        if (type == PortType.CUBEMAP && !(value instanceof Value.Text)) {
            return Cubemap.of(value);
        }
        if (value instanceof Value.Numeric) {
            Expr converted = type.convert(value.expr());
            if (isConstant && converted.rate().isFasterThan(Rate.CONSTANT)) {
                throw tooFast();
            }
            Value number = new Value.Numeric(converted);
            return type == PortType.TEXT_SIGNAL ? new Value.TextSignal(Texts.of(number)) : number;
        }
        if (value instanceof Value.Text text) {
            return acceptText(text);
        }
        if (value instanceof Value.TextSignal signal && (type == PortType.CHOICE || type == PortType.TEXT)) {
            if (!signal.text().isConstant()) {
                throw tooFast();
            }
            return acceptText(new Value.Text(signal.text().on(new Tape()).get()));
        }
        boolean fits =
                (value instanceof Value.TextSignal && (type == PortType.TEXT_SIGNAL || type == PortType.ANY_OR_TEXT))
                        || (type == PortType.ASSET && value instanceof Value.Asset)
                        || (type == PortType.GRID && (value instanceof PlacedGrid || isAssetOr(Kind.VOLUME, value)))
                        || (type == PortType.MODEL && (value instanceof PlacedModel || isAssetOr(Kind.MESH, value)))
                        || (type == PortType.EVENT && value instanceof Value.ParticleEvent)
                        || (type == PortType.KEYS && value instanceof Keyed)
                        || (value instanceof Ramp ramp && ramp.type() == type);
        if (!fits) {
            throw type.mismatch(value.describe());
        }
        return value;
    }

    private static Fault tooFast() {
        return new Fault("too-fast", "this may follow from numbers and parameters, but not change with time.");
    }

    private static boolean isAssetOr(Kind kind, Value value) {
        return value instanceof Value.Asset || (value instanceof Value.NodeReference node && node.kind() == kind);
    }

    private Value acceptText(Value.Text value) {
        String text = value.text();
        if (type == PortType.CHOICE && !options.contains(text)) {
            throw Fault.value(Words.quote(text) + " is not one of " + String.join(", ", options) + "."
                    + Words.suggest(text, options));
        }
        if (type == PortType.CHOICE || type == PortType.TEXT || type == PortType.ANY_OR_TEXT) {
            return value;
        }
        if (type == PortType.TEXT_SIGNAL) {
            return new Value.TextSignal(TextExpr.of(text));
        }
        if (type == PortType.ASSET || type == PortType.MODEL || (type == PortType.CUBEMAP && !text.startsWith("#"))) {
            throw type.mismatch(
                    value.describe() + ". Give the file a name in \"assets\", and wire that, as in \"=name\"");
        }
        if (text.startsWith("#")) {
            return accept(new Value.Numeric(Colors.parse(text)));
        }
        throw type.mismatch(value.describe() + ". " + formulaHint(text));
    }

    private static String formulaHint(String text) {
        return "A number has no quotes, and a wire or a formula starts with =, as in " + Words.quote("=" + text);
    }

    private Value acceptNodes(Value value) {
        if (type == PortType.NODE) {
            return acceptNode(value);
        }
        List<Value> items = value instanceof Value.Items list ? list.items() : List.of(value);
        return new Value.Items(items.stream().map(this::acceptNode).toList());
    }

    private Value acceptNode(Value value) {
        if (value instanceof Value.NodeReference node && kinds.contains(node.kind())) {
            return value;
        }
        String wanted = kinds.equals(Kind.SCENE_OBJECTS)
                ? "a scene object"
                : kinds.stream()
                        .max(Comparator.<Kind, Boolean>comparing(it -> it != Kind.MODIFY && it != Kind.MESH_TILE))
                        .orElseThrow()
                        .phrase();
        String hint = value instanceof Value.Text text ? " " + formulaHint(text.text()) + "." : "";
        throw Fault.type("expected " + wanted + ", but found " + value.describe() + "." + hint);
    }
}
