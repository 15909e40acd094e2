package io.embercast.graph.compile;

import io.embercast.graph.document.Parameter;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.nodes.Port;
import io.embercast.graph.nodes.PortType;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Gives parameters, and the inputs of sub-graphs, their types and values. */
final class Parameters {
    private static final List<String> TYPES = List.of(
            "float", "int", "bool", "vec2", "vec3", "vec4", "color", "choice", "text", "curve", "gradient", "array");
    private static final List<String> INPUT_TYPES = Stream.concat(
                    TYPES.stream(), Stream.of("mat4", "asset", "grid", "cubemap", "event", "any"))
            .toList();

    private Parameters() {}

    static Value valueOf(String name, Parameter parameter) {
        try {
            Port port = port(name, parameter, TYPES);
            if (parameter.value().isNull()) {
                throw Fault.value("its value cannot be null.");
            }
            if (port.type() == PortType.TEXT_SIGNAL && parameter.value().isString()) {
                // Whatever someone types is their text, even if it starts with =.
                return port.accept(new Value.Text(parameter.value().stringValue()));
            }
            Literals literals = new Literals(Expr::datum, (formula, index) -> {
                throw Fault.value("a parameter holds a plain value, not a formula.");
            });
            Value value = port.accept(literals.read(parameter.value(), port.type()));
            if (port.type() == PortType.INT
                    && parameter.value().isNumber()
                    && parameter.value().doubleValue() % 1 != 0) {
                throw Fault.value("expected a whole number, but found " + parameter.value() + ".");
            }
            return value;
        } catch (Fault fault) {
            throw fault.at("Parameter " + Words.quote(name));
        }
    }

    /** Whether two values are written alike, and so become expressions that differ in their numbers alone. */
    static boolean isOfOneForm(JsonNode one, JsonNode other) {
        return one.getNodeType() == other.getNodeType()
                && one.size() == other.size()
                && (!one.isString()
                        || one.stringValue().length() == other.stringValue().length())
                && IntStream.range(0, one.size()).allMatch(i -> isOfOneForm(one.path(i), other.path(i)));
    }

    static Port portOfInput(String subgraph, String input, Parameter parameter) {
        try {
            return port(input, parameter, INPUT_TYPES);
        } catch (Fault fault) {
            throw fault.at("Sub-graph " + Words.quote(subgraph) + ", input " + Words.quote(input));
        }
    }

    private static Port port(String name, Parameter parameter, List<String> types) {
        if (!types.contains(parameter.type())) {
            throw new Fault(
                    "unknown-type",
                    "its type " + Words.quote(parameter.type()) + " is not one of " + String.join(", ", types) + "."
                            + Words.suggest(parameter.type(), types));
        }
        PortType type = parameter.type().equals("text")
                ? PortType.TEXT_SIGNAL
                : PortType.valueOf(parameter.type().toUpperCase(Locale.ROOT));
        if (type == PortType.CHOICE && parameter.options().isEmpty()) {
            throw Fault.value("a choice needs \"options\", a list of words.");
        }
        return new Port(name, type, parameter.value(), "").withOptions(parameter.options());
    }
}
