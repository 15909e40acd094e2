package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Op;
import java.util.List;

/** GLSL's common maths, with its names and argument order. Each works on every component. */
final class MathNodes {
    static final List<NodeType> ALL = List.of(
            ofX("abs", "x without its sign.").is(Op.ABS),
            ofX("sign", "-1, 0 or 1.").is(Op.SIGN),
            ofX("floor", "Rounds down.").is(Op.FLOOR),
            ofX("ceil", "Rounds up.").is("-floor(-x)"),
            ofX("trunc", "Rounds towards 0.").is("sign(x) * floor(abs(x))"),
            ofX("round", "Rounds to the nearest whole number, and a half away from 0.")
                    .is("sign(x) * (floor(abs(x)) + (fract(abs(x)) >= 0.5))"),
            ofX("roundEven", "Rounds to the nearest whole number, and a half to the even one.")
                    .is(Op.ROUND_EVEN),
            ofX("fract", "x - floor(x).").is("x - floor(x)"),
            ofX("mod", "The remainder of x / y, with the sign of y. Also written x % y.")
                    .any("y", 1)
                    .is("x - y * floor(x / y)"),
            ofX("remainder", "The remainder of x / y, with the sign of x.")
                    .any("y", 1)
                    .is("x - y * trunc(x / y)"),
            function("min", "The smaller of two.").any("x", "y").is(Op.MIN),
            function("max", "The larger of two.").any("x", "y").is(Op.MAX),
            ofX("clamp", "Keeps x between two bounds.").any("min").any("max", 1).is("min(max(x, min), max)"),
            ofX("saturate", "Keeps x between 0 and 1.").is("clamp(x, 0, 1)"),
            function("mix", "Blends from x, when a is 0, to y, when a is 1.")
                    .any("x")
                    .any("y", 1)
                    .any("a", 0.5)
                    .is("x * (1 - a) + y * a"),
            function("step", "0 where x is below the edge, else 1.")
                    .any("edge", "x")
                    .is("1 - (x < edge)"),
            function("smoothstep", "Eases from 0 at edge0 to 1 at edge1.")
                    .any("edge0")
                    .any("edge1", 1)
                    .any("x")
                    .let("t", "saturate((x - edge0) / (edge1 - edge0))")
                    .is("t * t * (3 - 2 * t)"),
            function("remap", "Maps a value from one range to another, without clamping.")
                    .any("value", "fromMin")
                    .any("fromMax", 1)
                    .any("toMin")
                    .any("toMax", 1)
                    .is("mix(toMin, toMax, (value - fromMin) / (fromMax - fromMin))"),
            function("fma", "a * b + c.").any("a", "b", "c").is("a * b + c"),
            ofX("pow", "x to the power y. A negative x needs a whole y.")
                    .any("y", 1)
                    .is(Op.POW),
            ofX("sqrt", "The square root.").is(Op.SQRT),
            function("inversesqrt", "1 / sqrt(x).").any("x", 1).is("1 / sqrt(x)"),
            ofX("exp", "e to the power x.").is(Op.EXP),
            ofX("exp2", "2 to the power x.").is("pow(2, x)"),
            function("log", "The natural logarithm.").any("x", 1).is(Op.LOG),
            function("log2", "The logarithm to base 2.").any("x", 1).is("log(x) / log(2)"),
            function("radians", "Degrees to radians.").any("degrees").is("degrees * (pi / 180)"),
            function("degrees", "Radians to degrees.").any("radians").is("radians * (180 / pi)"),
            ofX("sin", "The sine of x radians.").is(Op.SIN),
            ofX("cos", "The cosine of x radians.").is(Op.COS),
            ofX("tan", "The tangent of x radians.").is("sin(x) / cos(x)"),
            ofX("asin", "The angle, in radians, whose sine is x.").is(Op.ASIN),
            ofX("acos", "The angle, in radians, whose cosine is x.").is(Op.ACOS),
            function("atan", "The angle, in radians, of the point (x, y).")
                    .any("y")
                    .any("x", 1)
                    .is(Op.ATAN),
            ofX("sinh", "The hyperbolic sine.").is("(exp(x) - exp(-x)) / 2"),
            ofX("cosh", "The hyperbolic cosine.").is("(exp(x) + exp(-x)) / 2"),
            ofX("tanh", "The hyperbolic tangent.").is("1 - 2 / (exp(2 * min(x, 20)) + 1)"),
            ofX("asinh", "The inverse of sinh.").is("sign(x) * log(abs(x) + sqrt(x * x + 1))"),
            function("acosh", "The inverse of cosh.").any("x", 1).is("log(x + sqrt(x * x - 1))"),
            ofX("atanh", "The inverse of tanh.").is("log((1 + x) / (1 - x)) / 2"),
            ofX("isnan", "Whether x is not a number.").is(Op.IS_NAN),
            ofX("isinf", "Whether x is infinite.").is("abs(x) > 3.4028235e38"));

    private MathNodes() {}

    private static Definition ofX(String name, String summary) {
        return function(name, summary).any("x");
    }
}
