package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import java.util.List;

/** Signals that follow from a value's past. They take the value to move in a straight line from step to step. */
final class FilterNodes {
    private static final String TIME_CONSTANT = "The time in which it covers 63% of a jump. 0 follows at once.";

    static final List<NodeType> ALL = List.of(
            Recurrence.of(
                    function("expSmooth", "Follows a value smoothly, from where that starts.")
                            .any("value")
                            .number("seconds", 0.25, TIME_CONSTANT)
                            .range(0, 2),
                    it -> decay(it)
                            .state("level", "value * 1")
                            .state("last", "value * 1")
                            .set("level", "level + (last - level) * share + (value - last) * (1 - mean)")
                            .set("last", "value")
                            .gives(
                                    "level",
                                    "level + (since < 0 ? level - levelBefore : (last - level) * saturate(share))"
                                            + " * (since / deltaTime)")),
            Recurrence.of(
                    function("expSmoothRotation", "Follows a rotation smoothly, the short way round. A quaternion.")
                            .input("rotation", PortType.ROTATION, "[0, 0, 0]", "")
                            .number("seconds", 0.25, TIME_CONSTANT)
                            .range(0, 2),
                    it -> decay(it)
                            .set("target", "quaternion(rotation)")
                            .state("turn", "target")
                            .set("turn", "slerp(turn, target, share)")
                            .gives("quaternion(turn)")),
            Recurrence.of(
                    function("springSmooth", "Follows a value as a weight on a spring does, from rest.")
                            .any("value")
                            .number("frequency", 2, "Swings a second, were there no damping.")
                            .range(0, 10)
                            .number("damping", 0.5, "At 0 it swings for ever, and from 1 up it does not overshoot.")
                            .range(0, 2),
                    FilterNodes::spring),
            Recurrence.of(
                    function("derivative", "How much a value changed in the last step, per second. 0 at first.")
                            .any("value"),
                    it -> it.state("slope", "value * 0")
                            .state("last", "value * 1")
                            .set("slope", "(value - last) / deltaTime")
                            .set("last", "value")
                            .gives("slope")),
            Recurrence.of(
                    function("antiderivative", "Adds up a value over time, as a speed adds up to a distance.")
                            .any("value", "initial")
                            .choice("overflow", List.of("none", "clamp", "wrap"), "What happens at min and max.")
                            .any("min")
                            .any("max", 1)
                            .optional("reset", PortType.EVENT, "Goes back to initial."),
                    FilterNodes::antiderivative),
            Recurrence.of(
                    function("schmittTrigger", "Turns true above high and false below low, so noise cannot flip it.")
                            .number("value", 0, "")
                            .number("low", 0.25, "")
                            .number("high", 0.75, "")
                            .flag("initial", false, "For a value that starts between the two."),
                    it -> it.state("isHigh", "initial")
                            .set("isHigh", "value > high || (isHigh && !(value < low))")
                            .gives("isHigh")),
            Recurrence.of(
                    function("pin", "A value as it was at the start, or at the last event.")
                            .any("value")
                            .optional("on", PortType.EVENT, ""),
                    it -> it.state("kept", "value")
                            .events("on")
                            .set("kept", "on ? value : kept")
                            .gives("kept")),
            Recurrence.of(
                    function("hold", "Follows a value, but stands still while a condition is true.")
                            .any("value")
                            .flag("condition", false, ""),
                    it -> it.state("kept", "value")
                            .set("kept", "condition ? kept : value")
                            .gives("kept")));

    private FilterNodes() {}

    /** Names the share of a gap that one step closes, and the mean of what is left of it during the step. */
    private static Recurrence decay(Recurrence it) {
        return it.set("h", "deltaTime / max(seconds, 1e-12)")
                .set("mean", "h < 0.02 ? 1 - h / 2 + h * h / 6 : (1 - exp(-h)) / h")
                .set("share", "h * mean");
    }

    /** The exact solution for a target that rests during a step, so that no stiffness makes it unstable. */
    private static Expr spring(Recurrence it) {
        return it.state("level", "value * 1")
                .state("speed", "value * 0")
                .state("last", "value * 1")
                .set("omega", "2 * pi * clamp(frequency, 0, 1000)")
                .set("zeta", "clamp(damping, 0, 100)")
                .set("fade", "zeta * omega * deltaTime")
                .set("phase", "omega * sqrt(abs(1 - zeta * zeta)) * deltaTime")
                .set("slow", "exp(phase - fade)")
                .set("fast", "exp(-phase - fade)")
                .set("even", "zeta < 1 ? exp(-fade) * cos(phase) : (slow + fast) / 2")
                .set("odd", "zeta < 1 ? exp(-fade) * sin(phase) : (slow - fast) / 2")
                .set("odd", "deltaTime * (phase < 0.01 ? exp(-fade) : odd / phase)")
                .set("target", "(value + last) / 2")
                .set("gap", "level - target")
                .set("level", "target + gap * (even + zeta * omega * odd) + speed * odd")
                .set("speed", "speed * (even - zeta * omega * odd) - gap * (omega * omega * odd)")
                .set("last", "value")
                .gives("level", "level + (since < 0 ? (level - levelBefore) / deltaTime : speed) * since");
    }

    /** The trapezoid rule, with Kahan's compensation, without which a 32-bit sum drifts within minutes. */
    private static Expr antiderivative(Recurrence it) {
        String bounded = switch (it.call().text("overflow")) {
            case "clamp" -> "clamp(@, min, max)";
            case "wrap" -> "(max > min) * (mod(@ - min, max(max - min, 1e-20))) + min";
            default -> "@";
        };
        return it.state("total", bounded.replace("@", "(initial + value * 0)"))
                .state("lost", "total * 0")
                .state("last", "value * 1")
                .events("reset")
                .set("gain", "isFirst ? 0 : (value + last) * (deltaTime / 2) - lost")
                .set("sum", "total + gain")
                .set("lost", "reset ? 0 : (sum - total) - gain")
                .set("total", bounded.replace("@", "(reset ? initial : sum)"))
                .set("lost", "lost * (abs(total - sum) <= 0)")
                .set("last", "value")
                .gives("total", bounded.replace("@", "(total + last * since)"));
    }
}
