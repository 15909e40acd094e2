package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The post effects that change colours or draw lines. Each is a formula of the picture that it is given. */
final class PostNodes {
    static final String SHARE = "As a share of the picture's height.";

    static final List<NodeType> ALL = List.of(
            effect("postPass", "A post effect of your own. It reads the picture so far as screen.color.")
                    .input("color", PortType.COLOR, "=screen.color", "")
                    .with(PictureNodes::scaled)
                    .with(PostNodes::switched)
                    .computes(call -> PictureNodes.scaleOf(call) == 1
                            ? call.expr("color")
                            : call.compute("rasterize(color, scale)")),
            effect("colorGrade", "Brightness, white balance, contrast and saturation.")
                    .number("brightness", 1, "A factor on the light.")
                    .range(0, 4)
                    .number("contrast", 1, "A power, about a grey of 0.18.")
                    .range(0.5, 2)
                    .number("saturation", 1, "")
                    .range(0, 2)
                    .number("temperature", 0, "From -1, cool, to 1, warm.")
                    .range(-1, 1)
                    .number("hue", 0, "Degrees around the wheel.")
                    .range(-180, 180)
                    .input("gain", PortType.COLOR, "1", "A factor, which shows most in the highlights.")
                    .input("lift", PortType.COLOR, "0", "Added last, so it shows most in the shadows.")
                    .with(PostNodes::switched)
                    .let("warmth", "exp(temperature * vec3(0.35, 0, -0.55))")
                    .let("factor", "gain.rgb * warmth * (brightness / luminance(warmth))")
                    .let("turned", "rotateAround(vec3(1, 0, 0), vec3(1), hue)")
                    .let("lit", "screen.color.rgb * factor")
                    .let("hued", "lit.r * turned + lit.g * turned.zxy + lit.b * turned.yzx")
                    .let("mixed", "mix(vec3(luminance(hued)), hued, saturation)")
                    .let("graded", "0.18 * exp(log(max(mixed * (1 / 0.18), 1e-20)) * contrast)")
                    .is("vec4(graded + lift.rgb * screen.color.a, screen.color.a)"),
            effect("blackAndWhite", "Takes the colour away.")
                    .whole("gradations", 0, "Steps of grey between black and white. 0 is smooth.")
                    .range(0, 16)
                    .with(PostNodes::switched)
                    .let("grey", "luminance(screen.color)")
                    .let("stepped", "floor(convertColor(grey, 'linear', 'srgb') * gradations) / max(gradations, 1)")
                    .is(
                            "vec4(vec3(gradations > 0 ? convertColor(stepped, 'srgb', 'linear').g : grey), screen.color.a)"),
            effect("vignette", "Darkens the picture towards its corners.")
                    .number("intensity", 0.6, "How much of the colour a corner takes.")
                    .range(0, 1)
                    .number("radius", 0.35, "Where it starts, from 0 at the middle to 1 at a corner.")
                    .range(0, 1)
                    .input("color", PortType.COLOR, "0", "")
                    .with(PostNodes::switched)
                    .let("share", "intensity * smoothstep(min(radius, 0.999), 1, length(screen.uv - 0.5) * sqrt(2))")
                    .is("vec4(mix(screen.color.rgb, color.rgb * screen.color.a, share), screen.color.a)"),
            effect("nightVision", "The green, grainy picture of an image intensifier.")
                    .number("gain", 4, "How much it brightens the dark.")
                    .range(1, 40)
                    .number("noise", 0.35, "")
                    .range(0, 1)
                    .input("color", PortType.COLOR, "#50ff60", "")
                    .with(PostNodes::switched)
                    .let("grain", "whiteNoise(vec3(screen.uv * vec2(screen.aspect, 1) * 540, time * 30)) - 0.5")
                    .let("seen", "1 - exp(-gain * max(luminance(screen.color), 0))")
                    .let("lit", "max(seen + noise * grain * sqrt(seen + 0.01), 0)")
                    .is("vec4(color.rgb * lit + 0.35 * pow(seen, 6), screen.color.a)"),
            effect("depthView", "Shows how far away opaque things are, from black to white.")
                    .number("near", 0, "Metres.")
                    .number("far", 10, "Metres.")
                    .with(PostNodes::switched)
                    .is("vec4(vec3(saturate(remap(sceneDepth(), near, far))), 1)"),
            effect("edgeDetection", "Draws lines where the depth or the brightness jumps.")
                    .with(it -> line(it, "0", 0.002))
                    .number("depthJump", 0.02, "The least that makes a line, as a share of the depth.")
                    .range(0, 0.2)
                    .number("brightnessJump", 0.25, "The same for brightness. At 1 only depth counts.")
                    .range(0, 1)
                    .with(PostNodes::switched)
                    .let("reach", "max(round(width * screen.size.y / 2), 1) / screen.size")
                    .let("x", "vec2(reach.x, 0)")
                    .let("y", "vec2(0, reach.y)")
                    .let("grey", "sqrt(saturate(luminance(screen.color)))")
                    .let("around", "1 / " + around("sceneDepth()"))
                    // The reciprocal of a plane's depth has no bend, however steeply the plane is seen.
                    .let("bend", "length(around.xz + around.yw - 2 / sceneDepth()) * sceneDepth()")
                    .let("greys", around("grey"))
                    .let("jumps", "vec2(bend, min(length(greys.xz - greys.yw), 1))")
                    .let("edges", "saturate(3 * (jumps / max(vec2(depthJump, brightnessJump), 1e-5) - 1))")
                    .is("mix(screen.color, vec4(color.rgb, 1), color.a * max(edges.x, edges.y))"),
            effect("silhouette", "Draws a line around objects.")
                    .with(PostNodes::choosing)
                    .with(it -> line(it, "#ffa020", 0.005))
                    .with(PostNodes::switched)
                    .let("mask", "objectMask(objects, screen.uv, throughOthers)")
                    // 1.6 deviations out from a straight edge, its blur is 0.055 and falls by 0.111 for each.
                    .let("near", "blurred(mask, width / 1.6).r")
                    .let("inside", "saturate(0.5 + (near - 0.055) / min(0.111 * 1.6 / (width * screen.size.y), 0.11))")
                    .is("mix(screen.color, vec4(color.rgb, 1), color.a * inside * (1 - mask))"),
            effect("highlight", "Lays a colour over objects.")
                    .with(PostNodes::choosing)
                    .input("color", PortType.COLOR, "#ffe00080", "Its alpha is how much.")
                    .with(PostNodes::switched)
                    .is(
                            "mix(screen.color, vec4(color.rgb, 1), color.a * objectMask(objects, screen.uv, throughOthers))"));

    private PostNodes() {}

    static Definition effect(String name, String summary) {
        return node(Kind.POST, name, summary);
    }

    static Definition switched(Definition effect) {
        return effect.flag("enabled", true, "Switching it compiles nothing.");
    }

    private static Definition choosing(Definition effect) {
        return effect.list("objects", Kind.SCENE_OBJECTS, "With their children. By default all.")
                .flag("throughOthers", false, "Also where opaque things hide them.");
    }

    private static Definition line(Definition effect, String color, double width) {
        return effect.input("color", PortType.COLOR, color, "")
                .number("width", width, SHARE)
                .range(0, 0.02);
    }

    /** A formula for a number at the left, right, lower and upper neighbours. */
    private static String around(String value) {
        return Stream.of("- x", "+ x", "- y", "+ y")
                .map(way -> "sampleAt(" + value + ", screen.uv " + way + ")")
                .collect(Collectors.joining(", ", "vec4(", ")"));
    }
}
