package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.stream.IntStream;

/** Constructors, geometry and matrices. */
final class VectorNodes {
    private static final List<String> PARTS = List.of("x", "y", "z", "w");
    private static final String IDENTITY = "=mat4(1)";

    static final List<NodeType> ALL = List.of(
            function("float", "A number: x, or its first component.")
                    .any("x")
                    .computes(call -> call.expr("x").pick(0)),
            function("int", "A whole number: x rounded towards 0.").any("x").is("trunc(float(x))"),
            function("bool", "Whether x is not 0.").any("x").is("float(x) != 0"),
            vector(2),
            vector(3),
            vector(4),
            function("mat4", "A matrix of four vec4 columns. One number fills the diagonal.")
                    .any("x", 1)
                    .optional("y", PortType.VEC4, "")
                    .optional("z", PortType.VEC4, "")
                    .optional("w", PortType.VEC4, "")
                    .computes(VectorNodes::matrix),
            function("dot", "The dot product.")
                    .any("x", "y")
                    .computes(call -> Vectors.dot(call.expr("x"), call.expr("y"))),
            function("cross", "The cross product.")
                    .vec3("x", 1, 0, 0, "")
                    .vec3("y", 0, 1, 0, "")
                    .computes(call -> Vectors.cross(call.expr("x"), call.expr("y"))),
            function("length", "The length of a vector.").any("x").is("sqrt(dot(x, x))"),
            function("distance", "The distance between two points.")
                    .any("x", "y")
                    .is("length(x - y)"),
            function("normalize", "The same direction with length 1. The zero vector stays zero.")
                    .any("x")
                    .computes(call -> Vectors.normalize(call.expr("x"))),
            function("faceforward", "The normal, turned to face against the incident direction.")
                    .any("normal", "incident", "reference")
                    .is("dot(reference, incident) < 0 ? normal : -normal"),
            function("reflect", "A direction mirrored in a surface with a unit normal.")
                    .any("incident", "normal")
                    .is("incident - 2 * dot(normal, incident) * normal"),
            function("refract", "A unit direction bent by a surface, or zero under total reflection.")
                    .any("incident", "normal")
                    .number("eta", 1, "The ratio of the refractive indices.")
                    .let("facing", "dot(normal, incident)")
                    .let("k", "1 - eta * eta * (1 - facing * facing)")
                    .is("k < 0 ? 0 : eta * incident - (eta * facing + sqrt(k)) * normal"),
            function("perpendicular", "A unit vector at a right angle to x.")
                    .vec3("x", 0, 1, 0, "")
                    .is("normalize(abs(x.z) > abs(x.x) ? vec3(0, -x.z, x.y) : vec3(x.y, -x.x, 0))"),
            function("rotate", "Turns a vector by a rotation.")
                    .vec3("x", 0, 0, 0, "")
                    .input(
                            "rotation",
                            PortType.ROTATION,
                            "[0, 0, 0]",
                            "Degrees about X, then Y, then Z, or a quaternion.")
                    .is("(transform(0, rotation) * vec4(x, 0)).xyz"),
            function("rotateAround", "Turns a vector about an axis through the origin.")
                    .vec3("x", 0, 0, 0, "")
                    .vec3("axis", 0, 1, 0, "")
                    .number("angle", 0, "Degrees, counter-clockwise when the axis points at you.")
                    .let("unit", "normalize(axis)")
                    .let("along", "unit * dot(unit, x)")
                    .is("along + (x - along) * cos(radians(angle)) + cross(unit, x) * sin(radians(angle))"),
            function("transform", "The matrix that scales, then rotates, then moves.")
                    .vec3("position", 0, 0, 0, "")
                    .input(
                            "rotation",
                            PortType.ROTATION,
                            "[0, 0, 0]",
                            "Degrees about X, then Y, then Z, or a quaternion.")
                    .vec3("scale", 1, 1, 1, "")
                    .computes(
                            call -> Matrices.compose(call.expr("position"), call.expr("rotation"), call.expr("scale"))),
            function("transpose", "A matrix with its rows as columns.")
                    .input("x", PortType.MAT4, IDENTITY, "")
                    .computes(call -> Matrices.transpose(call.expr("x"))),
            function("inverse", "The matrix that undoes a move, a turn and a scale. Zeros, if it flattens space.")
                    .input("x", PortType.MAT4, IDENTITY, "")
                    .computes(call -> Matrices.inverseAffine(call.expr("x"))),
            function("sdfCircle", "The distance from a point to a circle or a sphere, negative inside.")
                    .any("point", "center")
                    .number("radius", 0.5, "")
                    .is("distance(point, center) - radius"));

    private VectorNodes() {}

    private static NodeType vector(int width) {
        String name = "vec" + width;
        Definition definition = function(name, "A vector of its inputs' components, in order. One number fills it.");
        PARTS.subList(0, width).forEach(part -> definition.optional(part, PortType.ANY, ""));
        return definition.computes(call -> {
            List<Expr> parts = givenParts(call, width);
            Expr first = parts.get(0);
            if (parts.size() == 1 && (first.width() == 1 || first.width() >= width)) {
                return first.spread(width).pick(IntStream.range(0, width).toArray());
            }
            int total = parts.stream().mapToInt(Expr::width).sum();
            if (total != width) {
                throw Fault.type("expected " + width + " components, but found " + total + ".");
            }
            return Expr.join(parts.toArray(Expr[]::new));
        });
    }

    /** The inputs up to the last one given. A gap before it is 0. */
    private static List<Expr> givenParts(Call call, int width) {
        int count = width;
        while (count > 1 && !call.has(PARTS.get(count - 1))) {
            count--;
        }
        return PARTS.subList(0, count).stream()
                .map(part -> call.has(part) ? call.expr(part) : Expr.ZERO)
                .toList();
    }

    private static Expr matrix(Call call) {
        List<Expr> columns = givenParts(call, 4);
        if (columns.size() == 1 && columns.get(0).width() == 1) {
            return OperatorNodes.multiply(Matrices.IDENTITY, columns.get(0));
        }
        if (columns.stream().mapToInt(Expr::width).sum() != 16) {
            throw Fault.type("expected one number or four of vec4, but found "
                    + columns.stream().map(Expr::type).toList() + ".");
        }
        return Expr.join(columns.toArray(Expr[]::new));
    }
}
