package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.ImageResource;
import java.util.List;
import java.util.stream.Stream;

/** Colours, curves, gradients and images. */
final class ColorNodes {
    static final String RISING = "[[0, 0], [1, 1]]";
    static final String FALLING = "[[0, 1], [1, 0]]";
    static final String EMBERS = "[[0, \"#fff2c0\"], [0.4, \"#ff8030\"], [1, \"#80100000\"]]";

    /** What is sampled where no image is wired. */
    static final Expr NO_IMAGE = Expr.fixed(1, 1, 1, 1);

    static final List<NodeType> ALL = List.of(
            function("color", "A colour, to be shared or taken apart.")
                    .input("value", PortType.COLOR, "1", "")
                    .is("value"),
            function("hsv", "A colour from its hue, saturation and value, as a colour picker shows them.")
                    .number("hue", 0, "From 0 to 1 around the wheel, starting at red.")
                    .number("saturation", 1, "")
                    .number("value", 1, "")
                    .is("convertColor(vec3(hue, saturation, value), 'hsv', 'linear')"),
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
            sampler("texture", "The colour of an image at a point. Only for particles and pixels.")
                    .with(ColorNodes::sampling)
                    .computes(call -> texture(call, "sample")),
            sampler("textureLod", "The same, from a chosen level of detail.")
                    .number("level", 0, "Each level is half as fine as the one before.")
                    .with(ColorNodes::sampling)
                    .computes(call -> texture(call, "sampleLevel", call.expr("level"))),
            sampler("textureGrad", "The same, for a UV that jumps, with the slopes that it would have if it did not.")
                    .input("dx", PortType.VEC2, "0", "From one pixel to the next on its right.")
                    .input("dy", PortType.VEC2, "0", "From one pixel to the next above it.")
                    .with(ColorNodes::sampling)
                    .computes(call -> texture(call, "sampleSloped", call.expr("dx"), call.expr("dy"))));

    private ColorNodes() {}

    private static Definition sampler(String name, String summary) {
        return function(name, summary)
                .optional("image", PortType.ASSET, "Without one, the result is white.")
                .input("uv", PortType.VEC2, "0", "0,0 is the bottom left and 1,1 the top right.");
    }

    private static Definition sampling(Definition sampler) {
        return sampler.choice("wrap", List.of("repeat", "clamp", "mirror"), "What lies outside the image.")
                .choice(
                        "content",
                        ImageResource.Content.class,
                        "Colour is converted from sRGB; data is taken as it is.")
                .choice(
                        "filter",
                        List.of("linear", "nearest"),
                        "Nearest shows the texels of the finest level as squares.");
    }

    private static Expr texture(Call call, String function, Expr... more) {
        if (!(call.value("image") instanceof Value.Asset asset)) {
            return NO_IMAGE;
        }
        ImageResource image = asset.asImage(
                call.choice("content", ImageResource.Content.class),
                call.text("wrap").equals("repeat"));
        call.let("at", call.formula(call.text("wrap").equals("mirror") ? "1 - abs(mod(uv, 2) - 1)" : "uv"));
        if (call.text("filter").equals("nearest")) {
            call.let("texels", new Value.Numeric(image.size()));
            return Expr.lookup(
                    image, "sampleLevel", Type.VEC4, call.compute("(floor(at * texels) + 0.5) / texels"), Expr.ZERO);
        }
        return Expr.lookup(
                image,
                function,
                Type.VEC4,
                Stream.concat(Stream.of(call.compute("at")), Stream.of(more)).toArray(Expr[]::new));
    }
}
