package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Substitution;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.glsl.Varyings;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Map;

/** Shading in the plane: coordinates, composition, coverage, and where a value is worked out. */
final class PixelNodes {
    private static final Map<String, String> GRADIENTS = Map.of(
            "horizontal", "uv.x",
            "vertical", "uv.y",
            "circular", "2 * distance(uv, 0.5)",
            "angular", "fract(atan(uv.y - 0.5, uv.x - 0.5) / (2 * pi))");

    /** Those that the CPU can work out too. */
    static final List<NodeType> PURE = List.of(
            function("sampleAt", "What a value would be at another UV, as if it were a texture.")
                    .input("field", PortType.FIELD, "0", "An image, or anything made from screen.uv or surface.uv.")
                    .input("uv", PortType.VEC2, "=currentUv()", "")
                    .computes(PixelNodes::sampleAt),
            function("uvTransform", "The UV at which to sample, so that a picture is scaled, turned and then moved.")
                    .input("uv", PortType.VEC2, "=currentUv()", "")
                    .input("offset", PortType.VEC2, "0", "")
                    .number("angle", 0, "Degrees anticlockwise.")
                    .input("scale", PortType.VEC2, "1", "")
                    .input("pivot", PortType.VEC2, "0.5", "")
                    .is("sdfScale(sdfRotation(uv - offset, pivot, angle), pivot, scale)"),
            function("uvGradient", "From 0 to 1 across the UV square. sampleGradient gives it colours.")
                    .choice("shape", List.of("horizontal", "vertical", "circular", "angular"), "")
                    .input("uv", PortType.VEC2, "=currentUv()", "")
                    .gives(call -> call.formula(requireNonNull(GRADIENTS.get(call.text("shape"))))),
            function("whiteNoise", "A number from 0 up to 1 for each cell of a grid, with no likeness to the next.")
                    .vec3("point", 0, 0, 0, "Cells are 1 wide.")
                    .computes(PixelNodes::whiteNoise),
            function("fallback", "The first value, unless it is missing, reads an image that is, or is not a number.")
                    .optional("main", PortType.ANY, "")
                    .any("otherwise")
                    .computes(PixelNodes::fallback));

    static final List<NodeType> OF_PIXELS = List.of(
            function("currentUv", "surface.uv where there is a surface, and otherwise screen.uv.")
                    .gives(call -> call.formula(call.knows("surface.uv") ? "surface.uv" : "screen.uv")),
            function("centeredUv", "screen.uv made square: 0 in the middle, and from -0.5 to 0.5 up the picture.")
                    .is("(screen.uv - 0.5) * vec2(screen.aspect, 1)"),
            function(
                            "groundPoint",
                            "Where a pixel's ray in perspective meets a level ground. Far off above the horizon.")
                    .number("height", 0, "Of the ground, which the camera must be above.")
                    .let("reach", "max(view.position.y - height, 0) / max(-screen.direction.y, 0.001)")
                    .is(
                            "vec3(view.position.x + reach * screen.direction.x, height, view.position.z + reach * screen.direction.z)"),
            covering("sdfFill", "How much of a pixel a shape covers, so that its edge is smooth at any size.")
                    .is("saturate(0.5 - shape / pixel)"),
            covering("sdfStroke", "How much of a pixel a line along a shape's edge covers. A thin one fades.")
                    .number("width", 0.01, "")
                    .is("saturate(0.5 - (shape - width / 2) / pixel) - saturate(0.5 - (shape + width / 2) / pixel)"),
            function("vertexStage", "Works a value out at each vertex, and blends it across the triangle.")
                    .any("x")
                    .computes(PixelNodes::vertexStage),
            function("fragmentStage", "Marks a value as one for each pixel, even if it could be worked out less often.")
                    .any("x")
                    .computes(call -> {
                        SurfaceNodes.requirePixels(call, "screen.size", "this exists", "");
                        return Expr.builtin("", call.expr("x").type(), call.expr("x"));
                    }));

    private PixelNodes() {}

    private static Definition covering(String name, String summary) {
        return function(name, summary)
                .number("shape", 0, "A distance.")
                .let("pixel", "max(length(vec2(dFdx(shape), dFdy(shape))), 1e-12)");
    }

    private static Expr sampleAt(Call call) {
        Expr sampled = ((Field) call.value("field")).at(call.expr("uv"));
        // Where there is no picture, the UV square stands for it.
        return call.knows("screen.aspect")
                ? sampled
                : Substitution.of(sampled, Map.of(Variables.SCREEN_ASPECT, Expr.ONE));
    }

    private static Expr whiteNoise(Call call) {
        Expr cell = call.compute("floor(point)");
        Expr bits = Expr.fixedBits(0x9e3779b9);
        for (int axis = 0; axis < 3; axis++) {
            bits = bits.hash(cell.pick(axis).apply(Op.BITS_OF));
        }
        return bits.apply(Op.UNIT);
    }

    private static Expr fallback(Call call) {
        if (!call.has("main") || Walk.anyPart(call.expr("main"), part -> part == ColorNodes.NO_IMAGE)) {
            return call.expr("otherwise");
        }
        return call.compute("any(isnan(main)) ? otherwise : main");
    }

    private static Expr vertexStage(Call call) {
        Expr value = call.expr("x");
        if (Walk.anyPart(value, Varyings::needsPixels)) {
            throw new Fault("wrong-stage", "this reads what only pixels have, so a vertex cannot work it out.");
        }
        return value.rate() == Rate.PIXEL ? Expr.builtin(Varyings.PER_VERTEX, value.type(), value) : value;
    }
}
