package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The nodes that make events, route them and count them. An event happens at most once in a step. */
final class EventNodes {
    static final List<NodeType> ALL = List.of(
            event(
                    function("onChange", "Fires in each step in which a value differs from the last step's.")
                            .any("value"),
                    it -> it.state("last", "value")
                            .set("fired", "value != last")
                            .set("last", "value")),
            event(
                    function("onThreshold", "Fires each time that a value crosses a threshold.")
                            .number("value", 0, "")
                            .number("threshold", 0.5, "A value equal to it counts as above.")
                            .with(EventNodes::direction),
                    it -> crossings(it, call -> List.of(call.expr("threshold")))),
            event(
                    function("onThresholds", "Fires each time that a value crosses any of several thresholds.")
                            .number("value", 0, "")
                            .input("thresholds", PortType.ARRAY, "[0.5]", "Numbers, in any order.")
                            .with(EventNodes::direction),
                    it -> crossings(it, call -> ((Value.Array) call.value("thresholds")).items())),
            event(
                    function("onInterval", "Fires when a value first reaches each multiple of an interval, but not 0.")
                            .number("interval", 1, "At 0 or less it never fires.")
                            .input("value", PortType.FLOAT, "=time", ""),
                    it -> it.set("reached", "interval > 0 ? floor(value / interval * 1.0000003) : 0")
                            .state("most", "value")
                            .set("passed", "interval > 0 ? floor(most / interval * 1.0000003) : 0")
                            .set("fired", "reached > max(passed, 0)")
                            .set("most", "max(most, value) + value * 0")),
            event(
                    function("once", "Lets only the first event through. With nothing wired, it fires at the start.")
                            .input("on", PortType.EVENT, "true", "")
                            .optional("reset", PortType.EVENT, "Lets one more through."),
                    it -> it.state("isSpent", "false")
                            .events("on", "reset")
                            .set("isSpent", "isSpent && !reset")
                            .set("fired", "on && !isSpent")
                            .set("isSpent", "isSpent || on")),
            event(
                    function("merge", "Fires when any of its events does.")
                            .optional("a", PortType.EVENT, "")
                            .optional("b", PortType.EVENT, "")
                            .optional("c", PortType.EVENT, "")
                            .optional("d", PortType.EVENT, ""),
                    it -> it.events("a", "b", "c", "d").set("fired", "a || b || c || d")),
            event(
                    function("gate", "Lets events through while it is open.")
                            .optional("on", PortType.EVENT, "")
                            .flag("open", true, ""),
                    it -> it.events("on").set("fired", "on && open")),
            Recurrence.of(
                    function("counter", "How many events there have been.")
                            .optional("on", PortType.EVENT, "")
                            .optional("reset", PortType.EVENT, "Goes back to 0, even if on fires in the same step."),
                    it -> it.state("count", "0")
                            .events("on", "reset")
                            .set("count", "reset ? 0 : count + on")
                            .gives("count")),
            Recurrence.of(
                    function("toggle", "A bool that each event flips.")
                            .optional("on", PortType.EVENT, "")
                            .optional("reset", PortType.EVENT, "Goes back to initial.")
                            .flag("initial", false, ""),
                    it -> it.state("isFlipped", "false")
                            .events("on", "reset")
                            .set("isFlipped", "!reset && (isFlipped ^^ on)")
                            .gives("isFlipped ^^ initial")),
            Recurrence.of(
                    function("timeSince", "The seconds since the last event.")
                            .optional("on", PortType.EVENT, "")
                            .number("initial", 1_000_000, "What it gives before the first event."),
                    it -> it.state("steps", "-1")
                            .events("on")
                            .set("steps", "on ? 0 : steps + (steps >= 0)")
                            .gives(
                                    "steps < 0 ? initial : steps * deltaTime",
                                    "steps < 0 ? initial : max(steps * deltaTime + since, 0)")));

    private EventNodes() {}

    private static NodeType event(Definition definition, UnaryOperator<Recurrence> setsFired) {
        return Recurrence.of(
                definition, it -> setsFired.apply(it.state("fired", "false")).fires());
    }

    private static Definition direction(Definition definition) {
        return definition.choice("direction", List.of("rising", "falling", "both"), "Which crossings count.");
    }

    /** Compares how many thresholds lie at or below the value with the last step's count. */
    private static Recurrence crossings(Recurrence it, Function<Call, List<Expr>> thresholds) {
        Expr value = it.call().expr("value");
        // A value that is not finite spoils the count, and so the step is sat out.
        Expr below = value.times(0);
        for (Expr threshold : thresholds.apply(it.call())) {
            below = below.plus(Expr.apply(Op.LESS_EQUAL, PortType.FLOAT.convert(threshold), value));
        }
        it.call().let("below", new Value.Numeric(below));
        String fired = switch (it.call().text("direction")) {
            case "rising" -> "below > last";
            case "falling" -> "below < last";
            default -> "below != last";
        };
        return it.state("last", "below").set("fired", fired).set("last", "below");
    }
}
