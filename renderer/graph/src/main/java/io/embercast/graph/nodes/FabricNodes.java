package io.embercast.graph.nodes;

import java.util.List;
import java.util.function.UnaryOperator;

/** The built-in types of Cesium's Fabric, with its uniforms' names and defaults. */
final class FabricNodes {
    private static final String TEXEL = "texture(image, repeat * st, 'repeat', 'data')";
    private static final String TO_WORLD = "normalize(changeSpace(bent, 'tangent', 'world', 'direction'))";
    private static final String FLATNESS = "clamp(1 - strength, 0.1, 1)";
    private static final String RIM = "1 - abs(dot(surface.normal, surface.viewDirection))";
    private static final String PIXELS = "Pixels.";

    static final List<NodeType> ALL = List.of(
            new FabricType("Color", "One colour.")
                    .color("color", "[1, 0, 0, 0.5]")
                    .diffuse("color"),
            new FabricType("Image", "An image, tinted.")
                    .image("image")
                    .repeat(1)
                    .color("color", "1")
                    .diffuse(TEXEL + " * color"),
            map("DiffuseMap", "the colour", "rgb").is("diffuse", "texel.rgb"),
            map("AlphaMap", "the opacity", "a").is("alpha", "texel.r"),
            map("SpecularMap", "the strength of highlights", "r").is("specular", "texel.r"),
            map("EmissionMap", "the light that is given off", "rgb").is("emission", "texel.rgb"),
            map("BumpMap", "the height of bumps", "r")
                    .number("strength", 0.8, "")
                    .sizeOf("image", "texels")
                    .let("right", "sampleAt(texel.r, st + vec2(1 / texels.x, 0))")
                    .let("above", "sampleAt(texel.r, st + vec2(0, 1 / texels.y))")
                    .let("bent", "vec3(texel.r - right, texel.r - above, " + FLATNESS + ")")
                    .is("normal", TO_WORLD, "diffuse", "vec3(0.01)"),
            map("NormalMap", "the normal", "rgb")
                    .number("strength", 0.8, "")
                    .let("bent", "vec3(texel.xy * 2 - 1, " + FLATNESS + ")")
                    .is("normal", TO_WORLD),
            new FabricType("Grid", "Lines that keep their width on the screen.")
                    .color("color", "[0, 1, 0, 1]")
                    .number("cellAlpha", 0.1, "")
                    .input("lineCount", PortType.VEC2, "[8, 8]", "")
                    .input("lineThickness", PortType.VEC2, "[1, 1]", PIXELS)
                    .input("lineOffset", PortType.VEC2, "[0, 0]", "")
                    .let("cells", "lineCount * st - lineOffset")
                    .let("pixels", "abs(cells - round(cells)) / max(max(abs(dFdx(cells)), abs(dFdy(cells))), 1e-12)")
                    .let("clear", "smoothstep(-1, 0.2, pixels - lineThickness)")
                    .let("inCell", "min(clear.x, clear.y) * smoothstep(1, 0.8, " + RIM + ")")
                    .is(
                            "diffuse",
                            "color.rgb / 2",
                            "emission",
                            "color.rgb / 2",
                            "alpha",
                            "color.a * mix(1, cellAlpha, inCell)"),
            new FabricType("Stripe", "Stripes of two colours.")
                    .input("horizontal", PortType.BOOL, "true", "")
                    .color("evenColor", "[1, 1, 1, 0.5]")
                    .color("oddColor", "[0, 0, 1, 0.5]")
                    .number("offset", 0, "")
                    .number("repeat", 5, "")
                    .let("stripes", "((horizontal ? st.y : st.x) - offset) * repeat")
                    .let("own", "mod(stripes, 2) < 1 ? evenColor : oddColor")
                    .softened("soft", "own", "evenColor", "oddColor", "abs(stripes - round(stripes))", 0.2)
                    .diffuse("soft"),
            twoTones("Checkerboard", "Squares of two colours.", "[1, 1, 1, 0.5]", "[0, 0, 0, 0.5]")
                    .let("toEdges", "abs(cells - round(cells))")
                    .let("own", "mod(floor(cells.x) + floor(cells.y), 2) < 1 ? lightColor : darkColor")
                    .softened("soft", "own", "lightColor", "darkColor", "min(toEdges.x, toEdges.y)", 0.03)
                    .diffuse("soft"),
            twoTones("Dot", "Light dots on a dark ground.", "[1, 1, 0, 0.75]", "[0, 1, 1, 0.75]")
                    .diffuse("mix(lightColor, darkColor, smoothstep(0, 0.02, sdfCircle(fract(cells), 0.5, 0.3)))"),
            new FabricType("Water", "Ripples that drift.")
                    .color("baseWaterColor", "[0.0331, 0.07324, 0.31855, 1]")
                    .color("blendColor", "[0, 1, 0.44656, 1]")
                    .image("specularMap")
                    .image("normalMap")
                    .number("frequency", 10, "")
                    .number("animationSpeed", 0.01, "For each sixtieth of a second.")
                    .number("amplitude", 1, "")
                    .number("specularIntensity", 0.5, "")
                    .number("fadeFactor", 1, "")
                    .let("wet", "texture(specularMap, st, 'clamp', 'data').r")
                    .let("drift", "time * 60 * animationSpeed")
                    .then(call -> Formulas.sum(
                            call,
                            "ripples",
                            4,
                            "texture(normalMap, at, 'repeat', 'data').xyz / 2 - 0.25",
                            "at",
                            "st * frequency / (i < 2 ? 100 + 7 * i : 700 + 90 * i)"
                                    + " + drift * vec2(cos(i * 2.9), sin(i * 2.9)) * 0.06 / (1 + i) + i * 0.27"))
                    .let("fading", "max(1, distance(view.position, surface.position) * 1e-10 * frequency * fadeFactor)")
                    .let("bent", "normalize(mix(vec3(0, 0, 50), ripples / vec3(fading, fading, amplitude), wet))")
                    .let("tone", "mix(blendColor, baseWaterColor, wet)")
                    .is(
                            "diffuse",
                            "tone.rgb + 0.1 * saturate(bent.z)",
                            "alpha",
                            "tone.a * wet",
                            "normal",
                            TO_WORLD,
                            "specular",
                            "specularIntensity",
                            "shininess",
                            "10"),
            new FabricType("RimLighting", "A rim that shines where the surface turns away.")
                    .color("color", "[1, 0, 0, 0.7]")
                    .color("rimColor", "[1, 1, 1, 0.4]")
                    .number("width", 0.3, "")
                    .let("rim", "smoothstep(1 - width, 1, " + RIM + ")")
                    .is(
                            "diffuse",
                            "color.rgb",
                            "emission",
                            "rimColor.rgb * rim",
                            "alpha",
                            "mix(color.a, rimColor.a, rim)"),
            new FabricType("Fade", "One colour that fades to another, away from a point.")
                    .color("fadeInColor", "[1, 0, 0, 1]")
                    .color("fadeOutColor", "[0, 0, 0, 0]")
                    .number("maximumDistance", 0.5, "")
                    .input("repeat", PortType.BOOL, "true", "")
                    .input("fadeDirection", PortType.VEC2, "[1, 1]", "1 for each axis that it fades along.")
                    .input("time", PortType.VEC2, "[0.5, 0.5]", "The point.")
                    .let("away", "repeat ? min(abs(st - time), abs(abs(st - time) - 1)) : abs(st - time)")
                    .emission(
                            "mix(fadeInColor, fadeOutColor, length(saturate(away / maximumDistance) * fadeDirection))"),
            line("PolylineArrow", "An arrow")
                    .color("color", "1")
                    .let("toTip", "(1 - st.x) / max(10 * fwidth(st.x), 1e-12)")
                    .let("outside", "across - (toTip < 1 ? toTip / 2 : 0.15)")
                    .diffuse("vec4(color.rgb, color.a * saturate(0.5 - outside * widthPixels))"),
            line("PolylineDash", "Dashes")
                    .color("color", "[1, 0, 1, 1]")
                    .color("gapColor", "[0, 0, 0, 0]")
                    .number("dashLength", 16, PIXELS)
                    .number("dashPattern", 255, "A mask of 16 bits.")
                    .let("along", "dot(screen.uv * screen.size, normalize(vec2(dFdx(st.x), dFdy(st.x))))")
                    .let("bit", "round(exp2(floor(16 * fract(along / dashLength))))")
                    .emission("mod(floor(dashPattern / bit), 2) < 1 ? gapColor : color"),
            line("PolylineGlow", "A glow")
                    .color("color", "[0, 0.21404, 1, 1]")
                    .number("glowPower", 0.25, "")
                    .number("taperPower", 1, "From 1 up, it does not taper.")
                    .let("taper", "taperPower < 1 ? min(2 * taperPower * st.x / max(1 - st.x, 1e-6), 1) : 1")
                    .let("glow", "taper * glowPower * (1 / max(across, 1e-4) - 2)")
                    .emission("vec4(min(color.rgb + max(glow - 1, 0), 1), color.a * saturate(glow))"),
            line("PolylineOutline", "A line with an outline")
                    .color("color", "1")
                    .color("outlineColor", "[1, 0, 0, 1]")
                    .number("outlineWidth", 1, "Pixels, of both sides together.")
                    .diffuse(
                            "mix(color, outlineColor, saturate(0.5 + (across - 0.5) * widthPixels + outlineWidth / 2))"),
            terrain("ElevationContour", "Lines of equal height.")
                    .number("spacing", 100, "Metres.")
                    .color("color", "[1, 0, 0, 1]")
                    .number("width", 1, PIXELS)
                    .let("pixel", "max(max(abs(dFdx(height)), abs(dFdy(height))), 1e-12)")
                    .let("pixels", "abs(height - spacing * round(height / spacing)) / pixel")
                    .diffuse("vec4(color.rgb, color.a * saturate(0.5 + width / 2 - pixels))"),
            terrain("ElevationRamp", "Colours by height, from left to right of an image.")
                    .image("image")
                    .number("minimumHeight", 0, "")
                    .number("maximumHeight", 10000, "")
                    .diffuse(ramp("image", "remap(height, minimumHeight, maximumHeight)")),
            new FabricType("SlopeRamp", "Colours by slope, from level at an image's left to upright at its right.")
                    .image("image")
                    .diffuse(ramp("image", "acos(saturate(abs(surface.normal.y))) / (pi / 2)")),
            new FabricType("AspectRamp", "Colours by the way that a slope faces, from +X around through -Z.")
                    .image("image")
                    .diffuse(ramp("image", "fract(atan(-surface.normal.z, surface.normal.x) / (2 * pi))")),
            terrain("ElevationBand", "Colours at up to 256 rising heights, each in a row of texels.")
                    .image("heights")
                    .image("colors")
                    .sizeOf("heights", "texels")
                    .then(FabricNodes::findBand)
                    .diffuse(ramp("colors", "(band + 0.5 + share) / texels.x") + " * (share >= 0 && share <= 1)"),
            new FabricType("WaterMask", "One colour for water and another for land.")
                    .color("waterColor", "1")
                    .color("landColor", "[0, 0, 0, 0]")
                    .input("waterMask", PortType.FLOAT, "=surface.position.y < 0", "1 for water.")
                    .diffuse("mix(landColor, waterColor, waterMask)"));

    private FabricNodes() {}

    private static FabricType map(String type, String what, String letters) {
        return new FabricType(type, "An image that gives " + what + ".")
                .image("image")
                .channels(letters)
                .repeat(1)
                .let("texel", (letters.length() == 1 ? "channel * " : "channels * ") + TEXEL);
    }

    private static FabricType twoTones(String type, String summary, String light, String dark) {
        return new FabricType(type, summary)
                .color("lightColor", light)
                .color("darkColor", dark)
                .repeat(5)
                .let("cells", "repeat * st");
    }

    private static FabricType line(String type, String what) {
        return new FabricType(type, what + ", for a strip whose U runs along it.")
                .let("across", "abs(st.y - 0.5)")
                .let("widthPixels", "1 / max(length(vec2(dFdx(st.y), dFdy(st.y))), 1e-12)");
    }

    private static FabricType terrain(String type, String summary) {
        return new FabricType(type, summary).input("height", PortType.FLOAT, "=surface.position.y", "Metres.");
    }

    private static String ramp(String image, String at) {
        return "textureLod(" + image + ", vec2(" + at + ", 0.5), 0, 'clamp', 'data')";
    }

    /** A binary search for the last band that starts below the height. */
    private static void findBand(Call call) {
        UnaryOperator<String> heightOf = index -> ramp("heights", "(" + index + " + 0.5) / texels.x") + ".r";
        Formulas.let(call, "band", "0");
        for (int leap = 128; leap > 0; leap /= 2) {
            Formulas.let(call, "tried", "band + " + leap);
            Formulas.let(
                    call, "band", "tried < texels.x - 1 && " + heightOf.apply("tried") + " < height ? tried : band");
        }
        Formulas.let(call, "low", heightOf.apply("band"));
        Formulas.let(call, "share", "(height - low) / max(" + heightOf.apply("band + 1") + " - low, 1e-9)");
    }
}
