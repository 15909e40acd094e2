package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import java.util.List;
import java.util.function.UnaryOperator;

/** Quaternions, as x, y, z, w, and the parts of a transform. */
final class RotationNodes {
    static final List<NodeType> ALL = List.of(
            function("quaternion", "A rotation as a unit quaternion. Four zeros mean no turn.")
                    .with(rotation("rotation"))
                    .computes(RotationNodes::quaternion),
            function("quaternionFromAxisAngle", "The turn about an axis.")
                    .vec3("axis", 0, 1, 0, "")
                    .number("angle", 0, "Degrees, counter-clockwise when the axis points at you.")
                    .is("quaternion(vec4(normalize(axis) * sin(radians(angle) / 2), cos(radians(angle) / 2)))"),
            function("quaternionFromTo", "The shortest turn from one direction to another.")
                    .vec3("from", 0, 1, 0, "")
                    .vec3("to", 0, 1, 0, "")
                    .let("a", "normalize(from)")
                    .let("halfway", "a + normalize(to)")
                    .is("quaternion(length(halfway) < 1e-4 ? vec4(perpendicular(a), 0)"
                            + " : vec4(cross(a, halfway), dot(halfway, halfway) / 2))"),
            function("quaternionLookAt", "The turn that points -Z along a direction, with +Y as near to up as can be.")
                    .vec3("direction", 0, 0, -1, "")
                    .vec3("up", 0, 1, 0, "")
                    .let("z", "direction == 0 ? vec3(0, 0, 1) : -normalize(direction)")
                    .let("side", "cross(normalize(up), z)")
                    .let("x", "length(side) < 1e-6 ? perpendicular(z) : normalize(side)")
                    .is("rotationOf(mat4(vec4(x, 0), vec4(cross(z, x), 0), vec4(z, 0), vec4(0, 0, 0, 1)))"),
            function("quaternionMultiply", "The turn by b and then by a.")
                    .with(rotation("a"))
                    .with(rotation("b"))
                    .let("p", "quaternion(a)")
                    .let("q", "quaternion(b)")
                    .is("vec4(p.w * q.xyz + q.w * p.xyz + cross(p.xyz, q.xyz), p.w * q.w - dot(p.xyz, q.xyz))"),
            function("quaternionInverse", "The turn that undoes a rotation.")
                    .with(rotation("rotation"))
                    .is("quaternion(rotation) * vec4(-1, -1, -1, 1)"),
            function("slerp", "Turns at an even pace from x, when a is 0, to y, when a is 1, the short way round.")
                    .with(rotation("x"))
                    .with(rotation("y"))
                    .number("a", 0.5, "")
                    .let("p", "quaternion(x)")
                    .let("q", "quaternion(y) * (dot(p, quaternion(y)) < 0 ? -1 : 1)")
                    .let("arc", "max(2 * atan(length(p - q), length(p + q)), 0.001)")
                    .is("normalize(p * sin((1 - a) * arc) + q * sin(a * arc))"),
            function("eulerAngles", "A rotation as degrees about X, then Y, then Z. Y is from -90 to 90.")
                    .with(rotation("rotation"))
                    .let("m", "transform(0, quaternion(rotation))")
                    .let("level", "length(m[0].xy)")
                    .is("degrees(level < 1e-4 ? vec3(atan(-m[2].y, m[1].y), atan(-m[0].z, level), 0)"
                            + " : vec3(atan(m[1].z, m[2].z), atan(-m[0].z, level), atan(m[0].y, m[0].x)))"),
            function("rotationVector", "The axis of a rotation times its degrees, the short way round.")
                    .with(rotation("rotation"))
                    .let("q", "quaternion(rotation)")
                    .is("normalize(q.xyz) * degrees(2 * atan(length(q.xyz), abs(q.w))) * (q.w < 0 ? -1 : 1)"),
            ofMatrix("positionOf", "Where a transform puts the origin.").is("matrix[3].xyz"),
            ofMatrix("scaleOf", "The lengths of a transform's axes. X is negative if it mirrors.")
                    .let("hand", "dot(cross(matrix[0].xyz, matrix[1].xyz), matrix[2].xyz) < 0 ? -1 : 1")
                    .is("vec3(hand * length(matrix[0].xyz), length(matrix[1].xyz), length(matrix[2].xyz))"),
            ofMatrix("rotationOf", "The turn of a transform, as a quaternion. Under shear, X keeps its direction.")
                    .let("x", "normalize(matrix[0].xyz) * sign(scaleOf(matrix).x)")
                    .let("y", "normalize(matrix[1].xyz - x * dot(x, matrix[1].xyz))")
                    .let("z", "cross(x, y)")
                    // Shepperd (1978): each is the quaternion times one of its components. The largest is the surest.
                    .let("byX", "vec4(1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y)")
                    .let("byY", "vec4(x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z)")
                    .let("byZ", "vec4(x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x)")
                    .let("byW", "vec4(y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z)")
                    .let("q", "z.z < 0 ? (x.x > y.y ? byX : byY) : (x.x < -y.y ? byZ : byW)")
                    .is("quaternion(q.w < 0 ? -q : q)"),
            ofMatrix("shearOf", "The cosines between a transform's axes: XY, XZ, YZ. At 0 its parts give it whole.")
                    .let("x", "normalize(matrix[0].xyz)")
                    .let("y", "normalize(matrix[1].xyz)")
                    .let("z", "normalize(matrix[2].xyz)")
                    .is("vec3(dot(x, y), dot(x, z), dot(y, z))"),
            ofMatrix("rotateAroundPoint", "A transform that is carried round a point.")
                    .vec3("center", 0, 0, 0, "")
                    .with(rotation("rotation"))
                    .is("transform(center, rotation) * transform(-center) * matrix"),
            ofMatrix("transformDirection", "A direction that is turned by a transform. Its length stays.")
                    .vec3("direction", 0, 0, -1, "")
                    .is("transformVector(transform(0, rotationOf(matrix)), direction)"),
            ofMatrix("transformPoint", "A point that is scaled, turned and moved by a transform.")
                    .vec3("point", 0, 0, 0, "")
                    .is("(matrix * vec4(point, 1)).xyz"),
            ofMatrix("projectPoint", "A point through a matrix that has perspective: the result is divided by its w.")
                    .vec3("point", 0, 0, 0, "")
                    .let("projected", "matrix * vec4(point, 1)")
                    .is("projected.xyz / projected.w"),
            function("mixTransform", "From x, when a is 0, to y, when a is 1. It turns by slerp, so nothing collapses.")
                    .input("x", PortType.MAT4, "=mat4(1)", "")
                    .input("y", PortType.MAT4, "=mat4(1)", "")
                    .number("a", 0.5, "")
                    .let("turn", "slerp(rotationOf(x), rotationOf(y), a)")
                    .is("transform(mix(positionOf(x), positionOf(y), a), turn, mix(scaleOf(x), scaleOf(y), a))"),
            ofMatrix("transformVector", "A vector that is scaled and turned by a transform, but not moved.")
                    .vec3("vector", 0, 0, 0, "")
                    .is("(matrix * vec4(vector, 0)).xyz"));

    private RotationNodes() {}

    private static UnaryOperator<Definition> rotation(String input) {
        return definition -> definition.input(
                input, PortType.ROTATION, "[0, 0, 0]", "Degrees about X, then Y, then Z, or a quaternion.");
    }

    private static Definition ofMatrix(String name, String summary) {
        return function(name, summary).input("matrix", PortType.MAT4, "=mat4(1)", "");
    }

    private static Expr quaternion(Call call) {
        return call.expr("rotation").width() == 4
                ? call.compute("rotation == 0 ? vec4(0, 0, 0, 1) : normalize(rotation)")
                : Matrices.quaternionOfEuler(call.expr("rotation"));
    }
}
