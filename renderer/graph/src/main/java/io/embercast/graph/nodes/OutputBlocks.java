package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.OutputPlan;
import java.util.List;

/** The blocks that draw particles. Each gives its colour at a pixel; the compiler reads the rest. */
final class OutputBlocks {
    static final List<NodeType> ALL = List.of(
            output("outputQuad", "Draws each particle as a flat picture, particle.size wide.")
                    .choice("shape", OutputPlan.Outline.class, "A glow is bright in the middle and fades to its rim.")
                    .choice(
                            "orientation",
                            OutputPlan.Orientation.class,
                            "Facing the camera, upright along the velocity or the axis, flat in the plane across the"
                                    + " axis, or in the XY plane of particle.matrix.")
                    .vec3("axis", 0, 1, 0, "For the orientations axis and plane, in world space.")
                    .number(
                            "stretch",
                            0,
                            "For the orientation velocity: it grows backwards by this many seconds of travel.")
                    .range(0, 0.2)
                    .input("scale", PortType.VEC2, "[1, 1]", "Factors on its width and its height.")
                    .whole("columns", 1, "Of a flipbook texture.")
                    .whole("rows", 1, "Of a flipbook texture.")
                    .optional(
                            "frame",
                            PortType.FLOAT,
                            "From 0 at the top left. By default all frames play once in a life.")
                    .choice(
                            "frameChange",
                            List.of("cut", "blend"),
                            "Whether a flipbook fades from each frame to the next.")
                    .computes(OutputBlocks::flipbookColor),
            output("outputTrail", "Draws a strip behind each particle. surface.uv.x runs from 0 at its head to 1.")
                    .input("width", PortType.FLOAT, "=particle.size * (1 - surface.uv.x)", "Metres.")
                    .number("seconds", 0.5, "How much of its past a trail shows.")
                    .constant()
                    .whole("segments", 12, "From 1 to 64.")
                    .constant()
                    .computes(OutputBlocks::plainColor),
            output(
                            "outputRibbon",
                            "Joins the particles in order of birth. surface.uv.x runs from 0 at the newest to 1.")
                    .input("width", PortType.FLOAT, "=particle.size", "Metres.")
                    .computes(OutputBlocks::plainColor),
            node(Kind.OUTPUT, "outputMesh", "Draws each particle as a model, of which 1 m becomes particle.size.")
                    .input("source", PortType.MODEL, "=boxMesh()", "A model asset or a built-in shape.")
                    .input(
                            "color",
                            PortType.COLOR,
                            "=particle.color",
                            "A factor on surface.color and surface.baseColor.")
                    .choice(
                            "orientation",
                            List.of("matrix", "velocity", "camera"),
                            "By particle.matrix, with +Y along the velocity, or with +Z to the camera.")
                    .input(
                            "rotation",
                            PortType.ROTATION,
                            "[0, 0, 0]",
                            "Turns the model first. particle.angle turns it about Z.")
                    .vec3("scale", 1, 1, 1, "")
                    .with(MaterialNodes::drawn)
                    .computes(OutputBlocks::worldFromModel));

    private OutputBlocks() {}

    private static Definition output(String name, String summary) {
        return node(Kind.OUTPUT, name, summary)
                .input("color", PortType.COLOR, "=particle.color", "It may vary per pixel, by surface.uv.")
                .optional("texture", PortType.ASSET, "An image that multiplies the colour.")
                .choice(
                        "blend",
                        OutputPlan.Blend.class,
                        "Opaque hides what is behind it, wherever alpha is a half or more.")
                .choice("shading", List.of("unlit", "lit"), "Lit particles are matte, and take the scene's lights.")
                .choice(
                        "order",
                        List.of("auto", "depth", "birth"),
                        "Far to near, or old to new. Auto sorts by depth when the blend depends on order.")
                .number("softness", 0, "Metres over which it fades out in front of something opaque.")
                .range(0, 2)
                .optional("offset", PortType.VEC3, "Moves each corner, in world space. It may read surface.uv.");
    }

    private static Expr worldFromModel(Call call) {
        call.let("place", call.formula("particle.toWorld * transform(particle.position, 0, particle.size)"));
        call.let("own", call.formula("transform(0, vec3(0, 0, particle.angle)) * transform(0, rotation, scale)"));
        call.let("ahead", call.formula("particle.speed > 1e-9 ? normalize(particle.velocity) : vec3(0, 1, 0)"));
        call.let("side", call.formula("perpendicular(ahead)"));
        call.let("wide", call.formula("length((place * vec4(1, 0, 0, 0)).xyz)"));
        return call.compute(
                switch (call.text("orientation")) {
                    case "velocity" ->
                        "place * mat4(vec4(side, 0), vec4(ahead, 0), vec4(cross(side, ahead), 0), vec4(0, 0, 0, 1)) * own";
                    case "camera" ->
                        "mat4(vec4(view.right * wide, 0), vec4(view.up * wide, 0), vec4(-view.forward * wide, 0),"
                                + " place * vec4(0, 0, 0, 1)) * own";
                    default -> "place * particle.matrix * own";
                });
    }

    private static Expr plainColor(Call call) {
        if (!call.has("texture")) {
            return call.expr("color");
        }
        call.let("uv", call.formula("surface.uv"));
        call.let("shown", sample(call));
        return call.compute("color * shown");
    }

    /** The texture at the local {@code uv}. */
    private static Value sample(Call call) {
        return new Value.Numeric(image(call).sample(call.compute("uv")));
    }

    private static ImageResource image(Call call) {
        ImageResource.Content content =
                isPremultiplied(call) ? ImageResource.Content.PREMULTIPLIED : ImageResource.Content.COLOR;
        return ((Value.Asset) call.value("texture")).asImage(content, false);
    }

    private static boolean isPremultiplied(Call call) {
        return call.text("blend").equals("premultiplied");
    }

    private static Expr flipbookColor(Call call) {
        if (!call.has("texture")) {
            return call.expr("color");
        }
        boolean blends = call.text("frameChange").equals("blend");
        call.let("cells", call.formula("max(vec2(columns, rows), 1)"));
        // Half a texel in from a cell's edges, the filter takes nothing from the next cell.
        call.let("texels", new Value.Numeric(image(call).size()));
        call.let("margin", call.formula("min(0.5 * cells / texels, 0.5)"));
        call.let("within", call.formula("clamp(surface.uv, margin, 1 - margin)"));
        call.let("count", call.formula("cells.x * cells.y"));
        String overLife = blends ? "particle.progress * (count - 1)" : "min(particle.progress * count, count - 1)";
        call.let("now", call.has("frame") ? call.value("frame") : call.formula(overLife));
        call.let("shown", cell(call, "floor(now)"));
        if (!blends) {
            return call.compute("color * shown");
        }
        call.let("next", cell(call, "floor(now) + 1"));
        if (isPremultiplied(call)) {
            return call.compute("color * mix(shown, next, fract(now))");
        }
        // Blended with alpha multiplied in, or the colour of clear texels would bleed into the result.
        call.let("sum", call.formula("mix(vec4(shown.rgb, 1) * shown.a, vec4(next.rgb, 1) * next.a, fract(now))"));
        return call.compute("color * vec4(sum.rgb / max(sum.a, 1e-6), sum.a)");
    }

    private static Value cell(Call call, String frame) {
        call.let("number", call.formula("floor(mod(" + frame + " + 0.5, count))"));
        call.let("row", call.formula("floor((number + 0.5) / cells.x)"));
        call.let("uv", call.formula("(vec2(number - row * cells.x, cells.y - 1 - row) + within) / cells"));
        return sample(call);
    }
}
