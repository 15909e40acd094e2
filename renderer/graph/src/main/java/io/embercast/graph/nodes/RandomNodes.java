package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Signals;
import java.util.Arrays;
import java.util.List;

/** Seeded random numbers. Each call is its own stream, and is constant over a particle's life unless it says not. */
final class RandomNodes {
    static final List<NodeType> ALL = List.of(
            function("random", "A number from 0 up to 1.")
                    .computes(call -> call.randomBits().apply(Op.UNIT)),
            function("randomPerStep", "A number from 0 up to 1 that is drawn anew for each step.")
                    .drawsRandom()
                    .computes(call -> call.randomBits()
                            .hash(Expr.signal(Signals.STEP, Type.FLOAT).apply(Op.BITS_OF))
                            .apply(Op.UNIT)),
            function("randomBetween", "A number or a vector between two others, with each component drawn by itself.")
                    .any("min")
                    .any("max", 1)
                    .drawsRandom()
                    .computes(RandomNodes::between),
            function("randomNormal", "A number from the normal distribution with mean 0 and deviation 1.")
                    .is("sqrt(-2 * log(1 - random())) * cos(2 * pi * random())"),
            function("randomDirection", "A unit vector, with every direction equally likely.")
                    .let("y", "random() * 2 - 1")
                    .is("randomOnCircle() * sqrt(max(1 - y * y, 0)) + vec3(0, y, 0)"),
            function("randomInSphere", "A point spread evenly through the sphere of radius 1.")
                    .is("randomDirection() * pow(random(), 1 / 3)"),
            function("randomOnCircle", "A unit vector in the ground plane, where Y is 0.")
                    .let("angle", "2 * pi * random()")
                    .is("vec3(cos(angle), 0, sin(angle))"),
            function("randomInCone", "A unit vector spread evenly over the directions near one.")
                    .vec3("direction", 0, 1, 0, "")
                    .number("angle", 30, "Degrees from the direction to the edge.")
                    .let("unit", "normalize(direction)")
                    .let("along", "mix(1, cos(radians(angle)), random())")
                    .let("around", "randomOnCircle() * sqrt(max(1 - along * along, 0))")
                    .let("side", "perpendicular(unit)")
                    .is("unit * along + side * around.x + cross(unit, side) * around.z"));

    private RandomNodes() {}

    private static Expr between(Call call) {
        Expr low = call.expr("min");
        Expr span = call.expr("max").minus(low);
        Expr[] shares = new Expr[span.width()];
        Arrays.setAll(shares, i -> call.randomBits().apply(Op.UNIT));
        return low.plus(span.times(Expr.join(shares)));
    }
}
