package io.embercast.graph.nodes;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Defines a node type in one statement: its name and summary, then its inputs, then what it means. */
final class Definition {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final Pattern WORD_START = Pattern.compile("_(.)");
    private static final Pattern CALLED = Pattern.compile("(\\w+)\\(");

    private final String name;
    private final Kind kind;
    private final String summary;
    private final List<Port> ports = new ArrayList<>();
    private final Map<String, String> lets = new LinkedHashMap<>();
    private final Map<Attribute, String> writes = new EnumMap<>(Attribute.class);
    private final Set<String> uses = new HashSet<>();

    private Definition(String name, Kind kind, String summary) {
        this.name = name;
        this.kind = kind;
        this.summary = summary;
    }

    static Definition node(Kind kind, String name, String summary) {
        return new Definition(name, kind, summary);
    }

    static Definition function(String name, String summary) {
        return node(Kind.FUNCTION, name, summary);
    }

    /** An input whose default is written as in a document: JSON, a formula or a colour. */
    Definition input(String input, PortType type, String fallback, String about) {
        boolean isText = fallback.startsWith("=") || fallback.startsWith("#");
        return port(new Port(input, type, isText ? JSON.stringNode(fallback) : JsonText.parse(fallback), about));
    }

    Definition optional(String input, PortType type, String about) {
        return port(new Port(input, type, JSON.nullNode(), about));
    }

    /** Inputs that take any number or vector, and are 0 by default. */
    Definition any(String... inputs) {
        Arrays.stream(inputs).forEach(input -> any(input, 0));
        return this;
    }

    Definition any(String input, double fallback) {
        return port(new Port(input, PortType.ANY, number(fallback), ""));
    }

    Definition number(String input, double fallback, String about) {
        return port(new Port(input, PortType.FLOAT, number(fallback), about));
    }

    private static JsonNode number(double value) {
        return value == (int) value ? JSON.numberNode((int) value) : JSON.numberNode(value);
    }

    Definition whole(String input, int fallback, String about) {
        return port(new Port(input, PortType.INT, number(fallback), about));
    }

    Definition flag(String input, boolean fallback, String about) {
        return port(new Port(input, PortType.BOOL, JSON.booleanNode(fallback), about));
    }

    Definition vec3(String input, double x, double y, double z, String about) {
        return port(new Port(
                input,
                PortType.VEC3,
                JSON.arrayNode().add(number(x)).add(number(y)).add(number(z)),
                about));
    }

    /** A choice whose default is its first option. */
    Definition choice(String input, List<String> options, String about) {
        return port(new Port(input, PortType.CHOICE, JSON.stringNode(options.get(0)), about).withOptions(options));
    }

    Definition choice(String input, Class<? extends Enum<?>> options, String about) {
        Stream<String> words = Arrays.stream(options.getEnumConstants())
                .map(it -> WORD_START
                        .matcher(it.name().toLowerCase(Locale.ROOT))
                        .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT)));
        return choice(input, words.toList(), about);
    }

    Definition wire(String input, Set<Kind> kinds, String about) {
        return port(new Port(input, PortType.NODE, JSON.nullNode(), about).withKinds(kinds));
    }

    Definition list(String input, Set<Kind> kinds, String about) {
        return port(new Port(input, PortType.LIST, JSON.arrayNode(), about).withKinds(kinds));
    }

    /** Makes another option the default of the last input, which is a choice. */
    Definition startingAt(String option) {
        Port last = ports.remove(ports.size() - 1);
        return port(new Port(last.name(), last.type(), JSON.stringNode(option), last.summary())
                .withOptions(last.options()));
    }

    /** The slider range of the last input. */
    Definition range(double min, double max) {
        return port(ports.remove(ports.size() - 1).withRange(new Port.Range(min, max)));
    }

    /** The last input may not change with time. */
    Definition constant() {
        return port(ports.remove(ports.size() - 1).constant());
    }

    private Definition port(Port port) {
        ports.add(port);
        return this;
    }

    /** Adds what several definitions share. */
    Definition with(UnaryOperator<Definition> part) {
        return part.apply(this);
    }

    /** Names a value for the formulas that follow. */
    Definition let(String local, String formula) {
        lets.put(local, noted(formula));
        return this;
    }

    Definition sets(Attribute attribute, String formula) {
        writes.put(attribute, noted(formula));
        return this;
    }

    Definition adds(Attribute attribute, String formula) {
        return sets(attribute, "particle." + attribute.word() + " + (" + formula + ")");
    }

    Definition scales(Attribute attribute, String formula) {
        return sets(attribute, "particle." + attribute.word() + " * (" + formula + ")");
    }

    /** Says that a body written in Java draws random numbers. */
    Definition drawsRandom() {
        uses.add("random");
        return this;
    }

    /** Says that it has memory. */
    Definition remembers() {
        uses.add("memory");
        return this;
    }

    String name() {
        return name;
    }

    /** Ends a function that is composed of others. */
    NodeType is(String formula) {
        noted(formula);
        return gives(call -> call.formula(formula));
    }

    /** Ends a function that is one primitive of all its inputs. */
    NodeType is(Op op) {
        return computes(call -> Expr.apply(
                op, ports.stream().map(port -> call.expr(port.name())).toArray(Expr[]::new)));
    }

    NodeType computes(Function<Call, Expr> body) {
        return gives(call -> new Value.Numeric(body.apply(call)));
    }

    NodeType emits(Function<Call, Emitter> body) {
        return gives(call -> new Value.Emits(body.apply(call)));
    }

    /** Ends the volume tool of this name. None of its numbers may change with time. */
    NodeType makes() {
        Set<PortType> numeric = EnumSet.of(PortType.BOOL, PortType.INT, PortType.FLOAT, PortType.VEC3);
        ports.replaceAll(port ->
                numeric.contains(port.type()) && !EachFormula.isMarkedBy(port.fallback()) ? port.constant() : port);
        Recipe.Tool tool = Recipe.Tool.withWord(name);
        return gives(call -> Recipes.of(call, tool, ports));
    }

    /** Ends a block. */
    NodeType block() {
        return gives(call -> {
            Map<Attribute, Expr> values = new EnumMap<>(Attribute.class);
            writes.forEach((attribute, formula) ->
                    values.put(attribute, PortType.holding(attribute).convert(call.compute(formula))));
            return new Value.Writes(values);
        });
    }

    NodeType gives(Function<Call, Value> body) {
        return finish(call -> {
            lets.forEach((local, formula) -> call.let(local, call.formula(formula)));
            return body.apply(call);
        });
    }

    /** Ends a node whose inputs the compiler reads itself. */
    NodeType assembled() {
        return finish(null);
    }

    private NodeType finish(@Nullable Function<Call, Value> body) {
        return new NodeType(name, kind, summary, List.copyOf(ports), body, Set.copyOf(uses));
    }

    private String noted(String formula) {
        CALLED.matcher(formula).results().forEach(called -> uses.add(called.group(1)));
        return formula;
    }
}
