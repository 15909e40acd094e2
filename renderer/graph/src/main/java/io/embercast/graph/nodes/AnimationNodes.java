package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import java.util.List;
import java.util.Map;

/** Drivers give a progress from 0 to 1, and easings shape it. */
final class AnimationNodes {
    /** Robert Penner's curves as they ease in, by {@code x} from 0 to 1. */
    private static final List<Map.Entry<String, String>> EASINGS = List.of(
            Map.entry("cubic", "x * x * x"),
            Map.entry("linear", "x"),
            Map.entry("sine", "1 - cos(x * pi / 2)"),
            Map.entry("quad", "x * x"),
            Map.entry("quart", "x * x * x * x"),
            Map.entry("quint", "x * x * x * x * x"),
            Map.entry("expo", "exp2(10 * x - 10)"),
            Map.entry("circ", "1 - sqrt(max(1 - x * x, 0))"),
            Map.entry("back", "x * x * (2.70158 * x - 1.70158)"),
            Map.entry("elastic", "-exp2(10 * x - 10) * sin((10 * x - 10.75) * (2 * pi / 3))"),
            Map.entry(
                    "bounce",
                    "1 - min(min(pow(2.75 * (1 - x), 2), pow(1.25 - 2.75 * x, 2) + 0.75),"
                            + " min(pow(0.5 - 2.75 * x, 2) + 0.9375, pow(0.125 - 2.75 * x, 2) + 0.984375))"));

    static final List<NodeType> ALL = List.of(
            Recurrence.of(
                    function("timeDriver", "A progress from 0 to 1 that runs with time, and that events control.")
                            .number("duration", 1, "Seconds from 0 to 1.")
                            .range(0, 10)
                            .optional("start", PortType.EVENT, "Plays from 0. With none wired, it plays at once.")
                            .with(AnimationNodes::repeats)
                            .optional("stop", PortType.EVENT, "Stands still where it is.")
                            .optional("resume", PortType.EVENT, "Plays on from there.")
                            .optional("reverse", PortType.EVENT, "Turns round, and plays from where it is.")
                            .optional("reset", PortType.EVENT, "Goes back to 0 and stands still."),
                    AnimationNodes::timeDriver),
            function("valueDriver", "A progress from 0 to 1 that follows a value from min to max.")
                    .number("value", 0, "")
                    .number("min", 0, "")
                    .number("max", 1, "")
                    .with(AnimationNodes::repeats)
                    .let("free", "max == min ? value >= max : (value - min) / (max - min)")
                    .let("x", "loops > 0 ? clamp(free, 0, loops) : free")
                    .is("mirror ? 1 - abs(mod(x, 2) - 1) : loops > 0 && x >= loops ? 1 : fract(x)"),
            function("ease", "Shapes a progress. It is 0 up to 0, and 1 from 1 on.")
                    .number("progress", 0, "")
                    .range(0, 1)
                    .choice("curve", EASINGS.stream().map(Map.Entry::getKey).toList(), "")
                    .choice("ends", List.of("inOut", "in", "out"), "Where the curve acts: in is the start.")
                    .computes(AnimationNodes::ease));

    private AnimationNodes() {}

    static Definition repeats(Definition definition) {
        return definition
                .whole("loops", 1, "How many times it runs. 0 means no end.")
                .flag("mirror", false, "Every second run goes backwards.");
    }

    /** It counts whole steps, so that it does not drift. */
    private static Expr timeDriver(Recurrence it) {
        String waits = String.valueOf(it.call().has("start"));
        return it.set("run", "max(duration / deltaTime, 0.001)")
                .set("run", "run > 0.5 && abs(run - round(run)) < 0.001 ? round(run) : run")
                .set("end", "loops > 0 ? loops * run : 1e30")
                .set("beginning", "loops > 0 ? 0 : -1e30")
                .state("steps", "0")
                .state("way", "1")
                .state("plays", "!" + waits)
                .events("start", "stop", "resume", "reverse", "reset")
                .set("steps", "start || reset ? 0 : clamp(steps + way * (plays && !isFirst), beginning, end)")
                // At the beginning the only way to go is forwards, so reverse alone can open and close something.
                .set("way", "start || reset || (reverse && loops > 0 && steps <= 0) ? 1 : reverse ? -way : way")
                .set("plays", "start || ((plays || resume || reverse) && !stop && !reset)")
                .gives(progress("steps"), progress("(steps + way * plays * since / deltaTime)"));
    }

    private static String progress(String steps) {
        return "valueDriver(" + steps + " >= end ? loops : " + steps + " / run, 0, 1, loops, mirror)";
    }

    private static Expr ease(Call call) {
        String curve = EASINGS.stream()
                .filter(it -> it.getKey().equals(call.text("curve")))
                .findFirst()
                .orElseThrow()
                .getValue();
        String ends = call.text("ends");
        call.let("t", call.formula("saturate(progress)"));
        call.let("x", call.formula(ends.equals("in") ? "t" : ends.equals("out") ? "1 - t" : "1 - abs(2 * t - 1)"));
        call.let("y", call.formula("x <= 0 ? 0 : x >= 1 ? 1 : " + curve));
        return call.compute(ends.equals("in") ? "y" : ends.equals("out") ? "1 - y" : "t < 0.5 ? y / 2 : 1 - y / 2");
    }
}
