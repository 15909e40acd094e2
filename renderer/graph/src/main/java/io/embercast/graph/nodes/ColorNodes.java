package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.ImageResource;
import java.util.List;

/** Colours, curves, gradients and images. */
final class ColorNodes {
    static final String RISING = "[[0, 0], [1, 1]]";
    static final String FALLING = "[[0, 1], [1, 0]]";
    static final String EMBERS = "[[0, \"#fff2c0\"], [0.4, \"#ff8030\"], [1, \"#80100000\"]]";

    static final List<NodeType> ALL = List.of(
            function("color", "A colour, to be shared or taken apart.")
                    .input("value", PortType.COLOR, "1", "")
                    .is("value"),
            function("hsv", "A colour from its hue, saturation and value, as a colour picker shows them.")
                    .number("hue", 0, "From 0 to 1 around the wheel, starting at red.")
                    .number("saturation", 1, "")
                    .number("value", 1, "")
                    .let("pure", "saturate(abs(fract(hue + vec3(0, 2, 1) / 3) * 6 - 3) - 1)")
                    .let("srgb", "value * mix(1, pure, saturation)")
                    .is("mix(srgb / 12.92, pow((max(srgb, 0) + 0.055) / 1.055, 2.4), srgb > 0.04045)"),
            function("luminance", "How bright a colour looks.")
                    .input("color", PortType.COLOR, "1", "")
                    .is("dot(color.rgb, vec3(0.2126, 0.7152, 0.0722))"),
            function("blackbody", "The colour of a hot body, with a luminance of 1.")
                    .number("kelvin", 2000, "From 1,000 to 15,000.")
                    .range(1000, 15000)
                    // Krystek's fit of the Planckian locus (1985), then from CIE 1960 by way of XYZ to linear sRGB.
                    .let("t", "clamp(kelvin, 1000, 15000) / 1000")
                    .let("powers", "vec3(1, t, t * t)")
                    .let(
                            "u",
                            "dot(powers, vec3(0.860118, 0.154118, 0.128641)) / dot(powers, vec3(1, 0.84242, 0.708145))")
                    .let(
                            "v",
                            "dot(powers, vec3(0.317399, 0.042281, 0.042048)) / dot(powers, vec3(1, -0.028974, 0.161456))")
                    .let("x", "vec3(3.2406, -0.9689, 0.0557) * (1.5 * u / v)")
                    .let("z", "vec3(-0.4986, 0.0415, 1.057) * ((2 - u / 2) / v - 5)")
                    .is("max(x + vec3(-1.5372, 1.8758, -0.204) + z, 0)"),
            function("fire", "The light of a flame: a black body's colour, as bright as the fourth power of its heat.")
                    .number("heat", 1, "At 0 it is dark, and at 1 its luminance is 1.")
                    .number("coolKelvin", 1000, "The temperature at a heat of 0.")
                    .number("hotKelvin", 2400, "The temperature at a heat of 1.")
                    .let("kelvin", "mix(coolKelvin, hotKelvin, max(heat, 0))")
                    .let("squares", "vec2(kelvin, coolKelvin) * vec2(kelvin, coolKelvin) / (hotKelvin * hotKelvin)")
                    .let("power", "squares * squares")
                    .is("blackbody(kelvin) * (power.x - power.y) / max(1 - power.y, 1e-6)"),
            function("curve", "A curve, to be shared.")
                    .input("keys", PortType.CURVE, RISING, "")
                    .is("keys"),
            function("gradient", "A gradient, to be shared.")
                    .input("keys", PortType.GRADIENT, EMBERS, "")
                    .is("keys"),
            function("sampleCurve", "The number that a curve has at a position.")
                    .input("curve", PortType.CURVE, RISING, "")
                    .number("at", 0, "")
                    .computes(call -> ((Ramp) call.value("curve")).sample(call.expr("at"))),
            function("sampleGradient", "The colour that a gradient has at a position.")
                    .input("gradient", PortType.GRADIENT, EMBERS, "")
                    .number("at", 0, "")
                    .computes(call -> ((Ramp) call.value("gradient")).sample(call.expr("at"))),
            function("texture", "The colour of an image at a point. Only for particles and pixels.")
                    .optional("image", PortType.ASSET, "Without one, the result is white.")
                    .input("uv", PortType.VEC2, "0", "0,0 is the bottom left and 1,1 the top right.")
                    .choice("wrap", List.of("repeat", "clamp"), "What lies outside the image.")
                    .choice(
                            "content",
                            ImageResource.Content.class,
                            "Colour is converted from sRGB; data is taken as it is.")
                    .computes(ColorNodes::texture));

    private ColorNodes() {}

    private static Expr texture(Call call) {
        if (!(call.value("image") instanceof Value.Asset image)) {
            return Expr.fixed(1, 1, 1, 1);
        }
        return new ImageResource(
                        image.name(),
                        call.choice("content", ImageResource.Content.class),
                        call.text("wrap").equals("repeat"))
                .sample(call.expr("uv"));
    }
}
