package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import java.util.List;

/** Smooth random fields. Each is a function of the point alone, with features about 1 apart. */
final class NoiseNodes {
    static final List<NodeType> ALL = List.of(
            noise("valueNoise", "Random values on a grid, blended. From -1 to 1.")
                    .computes(call -> LatticeNoise.value(point(call))),
            noise("perlinNoise", "Gradient noise on a grid. Within -1 to 1, and 0 at whole coordinates.")
                    .computes(call -> LatticeNoise.perlin(point(call))),
            noise("simplexNoise", "Gradient noise that shows no grid, and costs less than Perlin's. Within -1 to 1.")
                    .computes(call -> SimplexNoise.scalar(point(call))),
            noise("worleyNoise", "The distance to the nearest of a scatter of points: cells. From 0 to about 1.")
                    .computes(call -> LatticeNoise.worley(point(call))),
            noise("fractalNoise", "Four octaves of simplex noise, each twice as fine as the last. Within -1 to 1.")
                    .number("roughness", 0.5, "The strength of each octave, against the one before.")
                    .range(0, 1)
                    .let("r", "roughness")
                    .let("fine", "simplexNoise(point * 4.07 + 31.7) + r * simplexNoise(point * 8.11 + 47.3)")
                    .is("(simplexNoise(point) + r * (simplexNoise(point * 2.03 + 17.1) + r * fine))"
                            + " / (1 + r * (1 + r * (1 + r)))"),
            noise("curlNoise", "A swirling vec3 field with no sources or sinks, about 1 long on average.")
                    .computes(call -> SimplexNoise.curl(point(call))));

    private NoiseNodes() {}

    private static Definition noise(String name, String summary) {
        return function(name, summary).input("point", PortType.ANY, "0", "A number, a vec2 or a vec3.");
    }

    private static Expr point(Call call) {
        Expr point = call.expr("point");
        // Off the grid's planes, where gradient noise is weak.
        Expr aside = Expr.fixed(0.37);
        return switch (point.width()) {
            case 1 -> Expr.join(point, aside, aside);
            case 2 -> Expr.join(point, aside);
            default -> PortType.VEC3.convert(point);
        };
    }
}
