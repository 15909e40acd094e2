package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Channel;
import io.embercast.graph.plan.Sensed;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.stream.IntStream;

/** What comes from a host or a device, beside the built-in names {@code touch.*} and {@code device.*}. */
final class InputNodes {
    static final List<NodeType> ALL = List.of(
            function("externalEvent", "Fires when a client or a scenario fires its name.")
                    .with(InputNodes::named)
                    .computes(call -> Channel.event(call.externalName(true)).now()),
            function("externalSignal", "A value that a client or a scenario feeds, such as a face tracker's.")
                    .with(InputNodes::named)
                    .input("initial", PortType.ANY, "0", "What it is until then. It also sets the type.")
                    .computes(InputNodes::signal),
            function("touchPosition", "Where a finger is, or last was, as screen.uv.")
                    .whole("finger", 0, "From 0 to 7, in the order in which they came down.")
                    .computes(InputNodes::finger),
            function(
                            "touchOnPlane",
                            "Where the ray of the touch meets a plane, or the far end of a ray that misses it.")
                    .vec3("center", 0, 0, 0, "On the plane, in world space.")
                    .vec3("normal", 0, 1, 0, "")
                    .number("far", 100, "The most metres along the ray.")
                    .let("reach", "dot(center - touch.rayOrigin, normal) / dot(touch.rayDirection, normal)")
                    .is("touch.rayOrigin + touch.rayDirection * (reach >= 0 && reach < far ? reach : far)"));

    private InputNodes() {}

    private static Definition named(Definition definition) {
        return definition.input("name", PortType.TEXT, "\"\"", "What clients call it. By default the node's own name.");
    }

    private static Expr signal(Call call) {
        String name = call.externalName(false);
        Expr initial = call.expr("initial");
        if (initial.width() > 4) {
            throw Fault.type("expected a number or a vector, but found " + initial.type() + ".")
                    .ofInput("initial");
        }
        Expr fed = initial.type() == Type.BOOL
                ? Channel.signal(name).now().pick(0).not().not()
                : Channel.signal(name)
                        .at(call.compute("time"), call.compute("deltaTime"))
                        .pick(IntStream.range(0, initial.width()).toArray());
        return Channel.isFed(name).now().select(fed, initial);
    }

    private static Expr finger(Call call) {
        Expr all = Sensed.FINGERS.channel().now();
        Expr chosen = all.pick(0, 1);
        for (int i = 1; i < Sensed.MAX_FINGERS; i++) {
            chosen = call.expr("finger").isBelow(Expr.fixed(i)).select(chosen, all.pick(2 * i, 2 * i + 1));
        }
        return chosen;
    }
}
