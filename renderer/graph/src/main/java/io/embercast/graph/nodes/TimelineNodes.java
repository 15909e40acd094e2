package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Signals;
import java.util.List;

/** What the studio's timeline shows: cues and keyframes. */
public final class TimelineNodes {
    public static final String CUE = "cue";

    static final List<NodeType> ALL = List.of(
            function(CUE, "A named moment. It fires then, and has outputs such as name.progress.")
                    .number("at", 1, "Seconds.")
                    .constant()
                    .optional(
                            "from",
                            PortType.FLOAT,
                            "When its duration starts. By default at the cue before it, or at 0.")
                    .constant()
                    .computes(TimelineNodes::cue),
            function("keyframes", "A number, vector or colour that passes through keys.")
                    .input("keys", PortType.KEYS, "[[0, 0], [1, 1]]", "Each is seconds, a value and perhaps an easing.")
                    .input("at", PortType.FLOAT, "=time", "Seconds.")
                    .with(AnimationNodes::repeats)
                    .computes(TimelineNodes::keyframes));

    private TimelineNodes() {}

    private static Expr cue(Call call) {
        call.let("step", new Value.Numeric(Expr.signal(Signals.STEP, Type.FLOAT)));
        return call.compute("step == ceil(at / deltaTime * 0.9999997 - 0.001)").as(Type.EVENT);
    }

    private static Expr keyframes(Call call) {
        Keyed keys = (Keyed) call.value("keys");
        call.let("first", new Value.Numeric(keys.first()));
        call.let("last", new Value.Numeric(keys.last()));
        // One run is sampled at the very time, so that a held key changes in its own step.
        return keys.sample(
                call.compute("loops == 1 ? at : mix(first, last, valueDriver(at, first, last, loops, mirror))"));
    }
}
