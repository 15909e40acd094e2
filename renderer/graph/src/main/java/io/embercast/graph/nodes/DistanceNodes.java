package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import java.util.List;

/** Signed distances in the plane, which are negative inside; ways to join them; and ways to move their points. */
final class DistanceNodes {
    private static final List<String> CORNERS = List.of("exact", "sharp");
    private static final String SHARP = "Sharp corners stay sharp when the shape is grown, and overstate nothing.";

    static final List<NodeType> ALL = List.of(
            shape("sdfEllipse", "The distance to an ellipse.")
                    .input("halfSize", PortType.VEC2, "[0.4, 0.25]", "")
                    .computes(DistanceNodes::ellipse),
            shape("sdfRectangle", "The distance to a rectangle.")
                    .input("halfSize", PortType.VEC2, "[0.4, 0.25]", "")
                    .choice("corners", CORNERS, SHARP)
                    .let("past", "abs(point - center) - halfSize")
                    .let("sharp", "max(past.x, past.y)")
                    .gives(call -> call.formula(isSharp(call) ? "sharp" : "length(max(past, 0)) + min(sharp, 0)")),
            shape("sdfPolygon", "The distance to a regular polygon with a corner at its top.")
                    .number("radius", 0.4, "To a corner.")
                    .whole("sides", 6, "")
                    .choice("corners", CORNERS, SHARP)
                    .let("half", "pi / max(sides, 3)")
                    .let("innerRadius", "radius * cos(half)")
                    .with(DistanceNodes::spiked)
                    .gives(call -> call.formula(isSharp(call) ? "toLine" : "toSide")),
            shape("sdfStar", "The distance to a star with a point at its top.")
                    .number("radius", 0.4, "To a point.")
                    .range(0.05, 1)
                    .number("innerRadius", 0.2, "To a notch.")
                    .range(0.05, 1)
                    .whole("points", 5, "")
                    .let("half", "pi / max(points, 2)")
                    .with(DistanceNodes::spiked)
                    .is("toSide"),
            plane("sdfHalfPlane", "The distance to all that lies behind a line.")
                    .is("dot(point - center, normalize(normal))"),
            plane("sdfLine", "The distance to an endless band.")
                    .number("halfWidth", 0.02, "")
                    .is("abs(sdfHalfPlane(point, center, normal)) - halfWidth"),
            ofPoint("sdfSegment", "The distance to a line between two points, with round ends.")
                    .input("from", PortType.VEC2, "0", "")
                    .input("to", PortType.VEC2, "1", "")
                    .number("halfWidth", 0.02, "")
                    .let("along", "saturate(dot(point - from, to - from) / max(dot(to - from, to - from), 1e-20))")
                    .is("distance(point, mix(from, to, along)) - halfWidth"),
            ofShape("sdfAnnular", "A shape's outline, as a ring.")
                    .number("halfWidth", 0.02, "To each side.")
                    .is("abs(shape) - halfWidth"),
            ofShape("sdfRound", "A shape grown, which rounds its corners.")
                    .number("radius", 0.02, "")
                    .is("shape - radius"),
            ofShape("sdfComplement", "All that is outside a shape.").is("-shape"),
            ofTwo("sdfUnion", "What is in either shape.").is("min(a, b)"),
            ofTwo("sdfIntersection", "What is in both shapes.").is("max(a, b)"),
            ofTwo("sdfDifference", "What is in a and not in b.").is("max(a, -b)"),
            smooth("sdfSmoothUnion", "A union whose seam is filled.")
                    .let("overlap", "max(k - abs(a - b), 0)")
                    .is("min(a, b) - overlap * overlap / (4 * max(k, 1e-20))"),
            smooth("sdfSmoothIntersection", "An intersection whose seam is rounded.")
                    .is("-sdfSmoothUnion(-a, -b, k)"),
            smooth("sdfSmoothDifference", "A difference whose seam is rounded.").is("-sdfSmoothUnion(-a, b, k)"),
            ofTwo("sdfMix", "A shape on its way from a to b.")
                    .number("share", 0.5, "")
                    .is("mix(a, b, share)"),
            ofPoint("sdfTranslation", "The point to give a shape, so that it moves.")
                    .input("offset", PortType.VEC2, "0", "")
                    .is("point - offset"),
            pivoted("sdfRotation", "turns anticlockwise")
                    .number("angle", 0, "Degrees.")
                    .let("turn", "vec2(cos(radians(angle)), sin(radians(angle)))")
                    .is("pivot + vec2(dot(point - pivot, turn), dot(point - pivot, vec2(-turn.y, turn.x)))"),
            pivoted("sdfScale", "grows. Multiply the distance by the scale to keep it true")
                    .input("scale", PortType.VEC2, "1", "")
                    .is("pivot + (point - pivot) / scale"),
            pivoted("sdfShear", "leans")
                    .input("shear", PortType.VEC2, "0", "How far X moves for each Y, and then Y for each X.")
                    .let("y", "(point - pivot).y - shear.y * (point - pivot).x")
                    .is("vec2(point.x - shear.x * y, pivot.y + y)"),
            plane("sdfFlip", "The point to give a shape, so that it is mirrored in a line.")
                    .is("center + reflect(point - center, normalize(normal))"),
            pivoted("sdfTwist", "turns more the farther it is from the pivot")
                    .number("twist", 90, "Degrees at a distance of 1.")
                    .is("sdfRotation(point, pivot, twist * distance(point, pivot))"),
            pivoted("sdfRepeat", "repeats in a grid. It should lie about the pivot, within one cell")
                    .input("size", PortType.VEC2, "0.25", "Of a cell.")
                    .is("point - size * floor((point - pivot) / size + 0.5)"),
            pivoted("sdfRotationalRepeat", "repeats in a ring, from the top. It should lie about the pivot")
                    .number("radius", 0.3, "Of the ring.")
                    .whole("times", 6, "")
                    .let("sector", "360 / max(times, 1)")
                    .let("angle", "degrees(atan(pivot.x - point.x, point.y - pivot.y))")
                    .is("sdfRotation(point, pivot, sector * floor(angle / sector + 0.5)) - vec2(0, radius)"));

    private DistanceNodes() {}

    private static Definition ofPoint(String name, String summary) {
        return function(name, summary).input("point", PortType.VEC2, "=currentUv()", "");
    }

    private static Definition shape(String name, String summary) {
        return ofPoint(name, summary).input("center", PortType.VEC2, "0.5", "");
    }

    private static Definition plane(String name, String summary) {
        return ofPoint(name, summary)
                .input("center", PortType.VEC2, "0.5", "A point on the line.")
                .input("normal", PortType.VEC2, "[0, 1]", "At a right angle to the line.");
    }

    private static Definition pivoted(String name, String result) {
        return ofPoint(name, "The point to give a shape, so that it " + result + ".")
                .input("pivot", PortType.VEC2, "0.5", "");
    }

    private static Definition ofShape(String name, String summary) {
        return function(name, summary).number("shape", 0, "A distance.");
    }

    private static Definition ofTwo(String name, String summary) {
        return function(name, summary).number("a", 0, "").number("b", 0, "");
    }

    private static Definition smooth(String name, String summary) {
        return ofTwo(name, summary).number("k", 0.1, "How far the seam reaches.");
    }

    private static boolean isSharp(Call call) {
        return call.text("corners").equals("sharp");
    }

    /** Folds the plane into the wedge between a point, which lies on X, and the next notch. */
    private static Definition spiked(Definition shape) {
        return shape.let("angle", "atan(point.x - center.x, point.y - center.y)")
                .let("folded", "abs(mod(angle + half, 2 * half) - half)")
                .let("at", "distance(point, center) * vec2(cos(folded), sin(folded))")
                .let("tip", "vec2(radius, 0)")
                .let("notch", "innerRadius * vec2(cos(half), sin(half))")
                .let("toLine", "sdfHalfPlane(at, tip, vec2(notch.y, radius - notch.x))")
                .let("toSide", "sdfSegment(at, tip, notch, 0) * (toLine < 0 ? -1 : 1)");
    }

    /** Finds the nearest point by way of the centre of curvature, which converges from inside and outside alike. */
    private static Expr ellipse(Call call) {
        Formulas.let(call, "at", "abs(point - center)", "axes", "max(abs(halfSize), 1e-9)", "way", "vec2(sqrt(0.5))");
        for (int round = 0; round < 4; round++) {
            Formulas.let(call, "hub", "(axes * axes - axes.yx * axes.yx) * way * way * way / axes");
            Formulas.let(call, "near", "hub + normalize(at - hub + 1e-12) * distance(axes * way, hub)");
            Formulas.let(call, "way", "normalize(clamp(near / axes, 1e-9, 1))");
        }
        return call.compute("distance(at, axes * way) * (length(at / axes) < 1 ? -1 : 1)");
    }
}
