package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static java.util.Objects.requireNonNull;

import io.embercast.graph.expr.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Blend modes, as in the W3C's "Compositing and Blending" and in image editors, and colour spaces. */
final class BlendNodes {
    /** What each mode makes of the source {@code s} and the backdrop {@code b}. */
    private static final Map<String, String> MODES = table(
            "normal", "s",
            "darken", "min(s, b)",
            "multiply", "s * b",
            "colorBurn", "1 - min((1 - b) / max(s, 1e-9), 1)",
            "linearBurn", "max(s + b - 1, 0)",
            "darkerColor", "greys.x < greys.y ? s : b",
            "lighten", "max(s, b)",
            "screen", "s + b - s * b",
            "colorDodge", "min(b / max(1 - s, 1e-9), 1)",
            "add", "s + b",
            "lighterColor", "greys.x > greys.y ? s : b",
            "overlay", "blend(b, s, 'hardLight').rgb",
            "softLight",
                    "b + (2 * s - 1) * mix(b * (1 - b), mix(((16 * b - 12) * b + 4) * b, sqrt(abs(b)), b > 0.25) - b, s > 0.5)",
            "hardLight", "mix(2 * s * b, 1 - 2 * (1 - s) * (1 - b), s > 0.5)",
            "vividLight", "mix(blend(2 * s, b, 'colorBurn').rgb, blend(2 * s - 1, b, 'colorDodge').rgb, s > 0.5)",
            "linearLight", "saturate(b + 2 * s - 1)",
            "pinLight", "clamp(b, 2 * s - 1, 2 * s)",
            "hardMix", "step(1, s + b)",
            "difference", "abs(s - b)",
            "exclusion", "s + b - 2 * s * b",
            "subtract", "max(b - s, 0)",
            "divide", "b / max(s, 1e-9)",
            "hue", "blend((s - lows.x) * (spans.y / max(spans.x, 1e-9)), b, 'color').rgb",
            "saturation", "blend((b - lows.y) * (spans.x / max(spans.y, 1e-9)), b, 'color').rgb",
            // The source's departure from its grey, about the backdrop's grey, and as much of it as fits from 0 to 1.
            "color", "greys.y + (s - greys.x) * min(1, min(room.x, room.y))",
            "luminosity", "blend(b, s, 'color').rgb");

    /** From each space to sRGB, and back. The colour is {@code c}. */
    private static final Map<String, String> TO_SRGB = table(
            "linear", "mix(c * 12.92, 1.055 * pow(max(c, 0), 1 / 2.4) - 0.055, c > 0.0031308)",
            "srgb", "c",
            "hsv", "c.z * mix(1, pure, c.y)",
            "hsl", "c.z + c.y * (pure - 0.5) * (1 - abs(2 * c.z - 1))");

    private static final Map<String, String> FROM_SRGB = table(
            "linear", "mix(c / 12.92, pow((max(c, 0) + 0.055) / 1.055, 2.4), c > 0.04045)",
            "srgb", "c",
            "hsv", "vec3(hue, span / max(high, 1e-9), high)",
            "hsl", "vec3(hue, span / max(1 - abs(2 * high - span - 1), 1e-9), high - span / 2)");

    static final List<NodeType> ALL = List.of(
            function("blend", "One colour laid over another. Alpha is straight, and colours are blended as given.")
                    .input("source", PortType.COLOR, "1", "The upper one.")
                    .input("backdrop", PortType.COLOR, "0", "")
                    .choice("mode", List.copyOf(MODES.keySet()), "")
                    .let("s", "source.rgb")
                    .let("b", "backdrop.rgb")
                    .let("greys", "vec2(dot(s, vec3(0.3, 0.59, 0.11)), dot(b, vec3(0.3, 0.59, 0.11)))")
                    .let("lows", "vec2(min(s.r, min(s.g, s.b)), min(b.r, min(b.g, b.b)))")
                    .let("spans", "vec2(max(s.r, max(s.g, s.b)), max(b.r, max(b.g, b.b))) - lows")
                    .let(
                            "room",
                            "vec2(greys.y, 1 - greys.y) / max(vec2(0, spans.x) + vec2(1, -1) * (greys.x - lows.x), 1e-9)")
                    .computes(BlendNodes::blend),
            function("convertColor", "A colour in another space. HSV and HSL are those of sRGB, with hue from 0 to 1.")
                    .any("color", 1)
                    .choice("from", List.copyOf(TO_SRGB.keySet()), "")
                    .choice("to", List.copyOf(TO_SRGB.keySet()), "An alpha is kept.")
                    .startingAt("srgb")
                    .computes(BlendNodes::convert));

    private BlendNodes() {}

    private static Map<String, String> table(String... namesAndFormulas) {
        Map<String, String> table = new LinkedHashMap<>();
        for (int i = 0; i < namesAndFormulas.length; i += 2) {
            table.put(namesAndFormulas[i], namesAndFormulas[i + 1]);
        }
        return table;
    }

    private static Expr blend(Call call) {
        Formulas.let(call, "mixed", requireNonNull(MODES.get(call.text("mode"))));
        Formulas.let(call, "alpha", "source.a + backdrop.a * (1 - source.a)");
        return call.compute("vec4(mix(b, mix(s, mixed, backdrop.a), source.a / max(alpha, 1e-9)), alpha)");
    }

    private static Expr convert(Call call) {
        Expr whole = PortType.COLOR.convert(call.expr("color"));
        call.let("c", new Value.Numeric(whole.xyz()));
        Formulas.let(call, "pure", "saturate(abs(fract(c.x + vec3(0, 2, 1) / 3) * 6 - 3) - 1)");
        Formulas.let(call, "c", requireNonNull(TO_SRGB.get(call.text("from"))));
        Formulas.let(call, "high", "max(c.r, max(c.g, c.b))", "span", "high - min(c.r, min(c.g, c.b))");
        Formulas.let(call, "sixths", "(c.gbr - c.brg) / max(span, 1e-9) + vec3(0, 2, 4)");
        Formulas.let(call, "hue", "fract((c.r == high ? sixths.x : c.g == high ? sixths.y : sixths.z) / 6)");
        Expr converted = call.compute(requireNonNull(FROM_SRGB.get(call.text("to"))));
        return call.expr("color").width() == 4 ? Expr.join(converted, whole.pick(3)) : converted;
    }
}
