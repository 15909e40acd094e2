package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Formulas.let;
import static io.embercast.graph.nodes.Formulas.sum;
import static io.embercast.graph.nodes.PostNodes.SHARE;
import static io.embercast.graph.nodes.PostNodes.effect;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Picture;
import java.util.List;

/** The post effects that gather light from many pixels. */
final class LensNodes {
    private static final String GOLDEN_TURN = "2.39996323";

    /** For a sum of four terms: each corner of a square, and the factor that keeps each term in a component of its own. */
    private static final String CORNER = "vec2(mod(i, 2), floor(i / 2)) - 0.5";

    private static final String ONLY_ITS_OWN = "(abs(vec4(0, 1, 2, 3) - i) < 0.5)";

    static final List<NodeType> ALL = List.of(
            effect("bloom", "A glow around what is bright.")
                    .number("intensity", 0.3, "The share of the light over the threshold that is added as glow.")
                    .range(0, 2)
                    .number("threshold", 0.5, "The brightness at which the glow sets in.")
                    .range(0, 4)
                    .number("spread", 0.7, "From 0, a tight halo, to 1, a haze over the whole picture.")
                    .range(0, 1)
                    .with(PostNodes::switched)
                    .is("screen.color + vec4(glowOf(screen.color, threshold, spread) * max(intensity, 0), 0)"),
            effect("blur", "A Gaussian blur.")
                    .number("radius", 0.006, "The deviation. " + SHARE)
                    .range(0, 0.1)
                    .with(PostNodes::switched)
                    .is("blurred(screen.color, radius)"),
            effect("depthOfField", "Blurs what is nearer or farther than one distance, as a lens does.")
                    .number("focalDistance", 5, "Metres.")
                    .range(0.1, 30)
                    .number("radius", 0.015, "Of the disc that a very far point becomes. " + SHARE)
                    .range(0, 0.04)
                    .with(PostNodes::switched)
                    .computes(LensNodes::depthOfField),
            effect("motionBlur", "Smears opaque things along the way that they and the camera move.")
                    .number("shutter", 0.016, "Seconds for which it is open.")
                    .range(0, 0.1)
                    .with(PostNodes::switched)
                    .computes(LensNodes::motionBlur),
            effect("ambientOcclusion", "Darkens creases, and the places where opaque things meet.")
                    .number("intensity", 1.5, "")
                    .range(0, 4)
                    .number("radius", 0.5, "Metres within which things shade one another.")
                    .range(0, 2)
                    .number("bias", 0.1, "The sine of the least slope that shades.")
                    .range(0, 0.5)
                    .flag("alone", false, "Shows the shade on white, to tune it.")
                    .with(PostNodes::switched)
                    .computes(LensNodes::ambientOcclusion),
            effect("fxaa", "Smooths the steps in edges that were drawn without anti-aliasing.")
                    .with(PostNodes::switched)
                    .computes(LensNodes::fxaa),
            effect("lensFlare", "Ghosts and a halo of what is bright, mirrored through the middle of the picture.")
                    .number("intensity", 0.15, "")
                    .range(0, 1)
                    .number("threshold", 2, "The brightness at which it sets in.")
                    .range(0, 10)
                    .number("ghostDispersal", 0.4, "How far apart the ghosts lie.")
                    .range(0, 1)
                    .number("haloWidth", 0.4, "The halo's radius. " + SHARE)
                    .range(0, 1)
                    .number("distortion", 0.012, "How far red and blue part. " + SHARE)
                    .range(0, 0.05)
                    .optional("dirt", PortType.ASSET, "An image that the flare is multiplied by.")
                    .with(PostNodes::switched)
                    .computes(LensNodes::lensFlare));

    private LensNodes() {}

    /** Each tap counts if its own disc reaches the pixel, and what is behind does not spill over what is sharp. */
    private static Expr depthOfField(Call call) {
        let(call, "disc", "clamp(1 - focalDistance / sceneDepth(), -1, 1)");
        // A texel on an edge has some of the nearer colour, so it takes the nearer depth.
        sum(
                call,
                "discs",
                4,
                "sampleAt(disc, screen.uv + 2.5 * corner / screen.size) * " + ONLY_ITS_OWN,
                "corner",
                CORNER);
        let(call, "small", "rasterize(vec4(screen.color.rgb, min(min(discs.x, discs.y), min(discs.z, discs.w))), 0.5)");
        let(call, "scale", "radius / vec2(screen.aspect, 1)");
        sum(
                call,
                "total",
                40,
                "vec4(tap.rgb, 1) * weight",
                "away",
                "sqrt(i / 39)",
                "turn",
                "i * " + GOLDEN_TURN,
                "tap",
                "sampleAt(small, screen.uv + scale * (away * vec2(cos(turn), sin(turn))))",
                "reach",
                "tap.a > small.a ? min(abs(tap.a), abs(small.a)) : abs(tap.a)",
                "weight",
                "saturate((reach - away) * 8 + 1) / max(reach * reach, 0.03)");
        let(call, "spilt", "blurred(rasterize(max(-small.a, 0), 0.5), radius / 2).r");
        let(call, "grainy", "rasterize(total.rgb / total.a, 0.5)");
        let(call, "apart", "min(abs(small.a) * radius, 1 / screen.size)");
        sum(call, "tent", 4, "sampleAt(grainy, screen.uv + corner * apart).rgb / 4", "corner", CORNER);
        let(call, "soft", "rasterize(vec4(tent, min(2 * spilt, 1)), 0.5)");
        let(call, "share", "smoothstep(0.4, 1.6, max(abs(disc), soft.a) * radius * screen.size.y)");
        return call.compute("vec4(mix(screen.color.rgb, soft.rgb, share), screen.color.a)");
    }

    /**
     * After McGuire and others, "Scalable Ambient Obscurance", 2012. The taps of 3 by 3 pixels are turned against one
     * another, and then averaged where they lie on one surface.
     */
    private static Expr ambientOcclusion(Call call) {
        let(call, "own", "scenePosition()", "normal", "sceneNormal()", "depth", "min(sceneDepth(), 60000)");
        call.let("metres", new Value.Numeric(Expr.builtin("pictureMetres", Type.FLOAT, call.compute("depth"))));
        let(call, "scale", "min(radius / metres, 0.25) / vec2(screen.aspect, 1)");
        let(call, "phase", "(dot(mod(floor(screen.uv * screen.size), 3), vec2(1, 3)) + 0.5) / 9");
        sum(
                call,
                "shade",
                10,
                "max(dot(way, normal) / max(length(way), 1e-6) - bias, 0) * saturate(1 - dot(way, way) / (radius * radius))",
                "turn",
                "i * " + GOLDEN_TURN + " + phase * (8 * pi)",
                "way",
                "scenePosition(screen.uv + scale * ((i + 0.5 + phase) / 11) * vec2(cos(turn), sin(turn))) - own");
        let(call, "noisy", "rasterize(vec3(depth < 60000 ? shade / 10 : 0, depth, 0), 0.5)");
        sum(
                call,
                "total",
                9,
                "vec2(tap.x, 1) * saturate(1 - 16 * abs(tap.y / noisy.y - 1))",
                "tap",
                "sampleAt(noisy, screen.uv + (vec2(mod(i, 3), floor(i / 3)) - 1) / screen.size)");
        let(call, "open", "rasterize(exp(-3 * intensity * total.x / max(total.y, 1e-6)), 0.5)");
        return call.compute("(alone ? vec4(1) : screen.color) * vec4(open.rgb, 1)");
    }

    /** Timothy Lottes's short form, 2009, on light that is squeezed below 1 so that bright edges are smoothed too. */
    private static Expr fxaa(Call call) {
        let(call, "light", "max(screen.color, 0)");
        let(call, "own", "rasterize(vec4(light.rgb / (1 + max(light.r, max(light.g, light.b))), light.a))");
        let(call, "pixel", "1 / screen.size");
        sum(
                call,
                "corners",
                4,
                "sqrt(luminance(sampleAt(own, screen.uv + corner * pixel))) * " + ONLY_ITS_OWN,
                "corner",
                CORNER);
        let(call, "least", "min(min(corners.x, corners.y), min(corners.z, corners.w))");
        let(call, "most", "max(max(corners.x, corners.y), max(corners.z, corners.w))");
        let(call, "along", "normalize(vec2(dot(corners, vec4(-1, -1, 1, 1)), dot(corners, vec4(1, -1, 1, -1))))");
        let(call, "near", "along * pixel / 2");
        let(call, "far", "clamp(along / max(4 * min(abs(along.x), abs(along.y)), 1e-3), -1.5, 1.5) * pixel * 2");
        let(call, "two", "(sampleAt(own, screen.uv - near) + sampleAt(own, screen.uv + near)) / 2");
        let(call, "four", "two / 2 + (sampleAt(own, screen.uv - far) + sampleAt(own, screen.uv + far)) / 4");
        let(call, "grey", "sqrt(luminance(four))");
        let(call, "mixed", "grey < least || grey > most ? two : four");
        let(call, "smoothed", "vec4(mixed.rgb / max(1 - max(mixed.r, max(mixed.g, mixed.b)), 1e-5), mixed.a)");
        return call.compute("most - least > max(0.03, most / 8) ? smoothed : screen.color");
    }

    /** After John Chapman, "Pseudo Lens Flare", 2013. */
    private static Expr lensFlare(Call call) {
        let(call, "bright", "glowOf(screen.color, threshold, 0.35)");
        let(call, "shape", "vec2(screen.aspect, 1)", "inward", "screen.uv - 0.5");
        let(call, "unit", "normalize(inward * shape) / shape");
        sum(
                call,
                "total",
                6,
                "vec3(sampleAt(bright, at + apart).r, sampleAt(bright, at).g, sampleAt(bright, at - apart).b) * weight",
                "at",
                "0.5 - inward + (i < 5 ? inward * (ghostDispersal * (i * 1.3 - 0.4)) : unit * haloWidth)",
                "apart",
                "unit * distortion",
                "weight",
                "mix(1, hsv(0.55 + i * 0.19), 0.55) * smoothstep(0.5, 0.15, length(at - 0.5))");
        let(call, "flare", "rasterize(total, 0.25).rgb * texture(dirt, screen.uv).rgb");
        return call.compute("screen.color + vec4(flare * intensity, 0)");
    }

    /**
     * A tap counts where the nearer of it and the pixel sweeps over the other (Jorge Jimenez, 2014). Beside a moving thing,
     * taps follow the strongest motion near by, whose angle is doubled while it is averaged so that opposites add up.
     */
    private static Expr motionBlur(Call call) {
        let(call, "shape", "vec2(screen.aspect, 1)", "whole", "sceneMotion() * shape * (shutter / 2)");
        let(call, "own", "whole * min(0.06 / max(length(whole), 1e-9), 1)", "reach", "length(own)");
        call.let("depth", new Value.Numeric(new Picture.Motion().here().pick(2)));
        let(call, "doubled", "vec2(own.x * own.x - own.y * own.y, 2 * own.x * own.y)");
        let(call, "near", "blurred(rasterize(vec4(doubled, reach * reach, 1) * (reach * reach * 1e4), 0.25), 0.025)");
        let(call, "angle", "atan(near.y, near.x) / 2", "most", "sqrt(near.z / max(near.w, 1e-12))");
        let(call, "sweep", "reach > 0.7 * most ? own : vec2(cos(angle), sin(angle)) * most");
        let(call, "jitter", "fract(dot(floor(screen.uv * screen.size), vec2(0.5, 0.25)) + 0.125)");
        let(call, "small", "rasterize(screen.color, 0.5)", "sweeps", "rasterize(vec3(reach, 1 / depth, 0), 0.5)");
        sum(
                call,
                "total",
                12,
                "vec4(sampleAt(small, at).rgb, 1) * weight",
                "away",
                "sweep * ((i + jitter) / 6 - 1)",
                "at",
                "screen.uv + away / shape",
                "tap",
                "sampleAt(sweeps, at)",
                "nearer",
                "mix(reach, tap.x, saturate((tap.y * depth - 1) * 20 + 0.5))",
                "weight",
                "saturate((nearer - length(away)) * screen.size.y + 0.5) * saturate(nearer * screen.size.y)");
        let(call, "soft", "rasterize(vec4(total.rgb + small.rgb * (12 - total.a), min(6 * total.a, 12)) / 12, 0.5)");
        return call.compute("vec4(mix(screen.color.rgb, soft.rgb, soft.a), screen.color.a)");
    }
}
