package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.plan.Picture;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The functions that post effects are made of: those that read a picture, and those that store one. */
final class PictureNodes {
    private static final int MAX_SIDE = 2048;

    static final List<NodeType> ALL = List.of(
            function("postColor", "The picture that an earlier post effect gave.")
                    .wire("effect", Set.of(Kind.POST), "By default the one before.")
                    .with(PictureNodes::somewhere)
                    .computes(call -> read(call, new Picture.Earlier(nameAt(call, "effect")))),
            function("lastFrame", "The picture of one step ago, for feedback. It is clear at the start.")
                    .wire("effect", Set.of(Kind.POST), "Any post effect, the reader too. By default the whole stack.")
                    .with(PictureNodes::somewhere)
                    .whole("width", 640, "Of the picture that each step draws, from the effect's own camera.")
                    .constant()
                    .whole("height", 360, "")
                    .constant()
                    .computes(call -> read(
                            call,
                            new Picture.LastFrame(nameAt(call, "effect"), side(call, "width"), side(call, "height")))),
            function("objectMask", "How much of a pixel some objects cover.")
                    .list("objects", Kind.SCENE_OBJECTS, "With their children. By default all.")
                    .with(PictureNodes::somewhere)
                    .flag("throughOthers", false, "Counts what opaque things hide.")
                    .computes(PictureNodes::mask),
            function("scenePosition", "Where in the world the nearest opaque thing is.")
                    .with(PictureNodes::somewhere)
                    .computes(call -> Expr.builtin(
                            "positionAt",
                            Type.VEC3,
                            call.expr("uv"),
                            read(call, new Picture.Depth()).pick(0))),
            function("sceneNormal", "The way that the nearest opaque thing faces, worked out from the depth.")
                    .with(PictureNodes::somewhere)
                    .computes(PictureNodes::normal),
            function("sceneMotion", "How the nearest opaque thing moves across the picture, in UV a second.")
                    .with(PictureNodes::somewhere)
                    .computes(call -> read(call, new Picture.Motion()).pick(0, 1)),
            function("rasterize", "Draws a colour into a picture of its own, which is then cheap to sample.")
                    .input("color", PortType.COLOR, "=screen.color", "")
                    .with(PictureNodes::scaled)
                    .computes(call -> drawn(call, scaleOf(call)).here()),
            function("blurred", "A colour under a Gaussian blur, whose cost does not grow with its radius.")
                    .input("color", PortType.COLOR, "=screen.color", "")
                    .number("radius", 0.006, "The deviation. " + PostNodes.SHARE)
                    .range(0, 0.1)
                    .computes(call -> new Picture.Blurred(drawn(call, 1), even(call, "radius")).here()),
            function("glowOf", "The light that a bloom adds, at an intensity of 1.")
                    .input("color", PortType.COLOR, "=screen.color", "")
                    .number("threshold", 0.5, "")
                    .number("spread", 0.7, "")
                    .computes(call -> new Picture.Glow(
                                    drawn(call, 1), even(call, "threshold"), Vectors.saturate(even(call, "spread")))
                            .here()
                            .xyz()));

    private PictureNodes() {}

    private static Definition somewhere(Definition reader) {
        return reader.input("uv", PortType.VEC2, "=screen.uv", "");
    }

    static Definition scaled(Definition pass) {
        return pass.number("scale", 1, "Its size against the finished picture's, from 0.01 to 1.")
                .range(0.05, 1)
                .constant();
    }

    static float scaleOf(Call call) {
        float scale = call.constant("scale");
        if (!(scale >= 0.01f && scale <= 1)) {
            throw Fault.value("expected a scale of 0.01 to 1, but found " + scale + ".")
                    .ofInput("scale");
        }
        return scale;
    }

    private static int side(Call call, String input) {
        float side = call.constant(input);
        if (!(side >= 1 && side <= MAX_SIDE)) {
            throw Fault.value("expected 1 to " + MAX_SIDE + ", but found " + (long) side + ".")
                    .ofInput(input);
        }
        return (int) side;
    }

    private static Expr even(Call call, String input) {
        if (call.expr(input).rate().isOnGpu()) {
            throw new Fault("too-fast", "the " + input + " may change with time, but not from pixel to pixel.")
                    .ofInput(input);
        }
        return call.expr(input);
    }

    private static String nameAt(Call call, String input) {
        return call.value(input) instanceof Value.NodeReference node ? node.name() : "";
    }

    private static Expr read(Call call, Picture picture) {
        requirePost(call);
        return picture.at(call.expr("uv"));
    }

    private static Picture drawn(Call call, float scale) {
        requirePost(call);
        return new Picture.Drawn(call.expr("color"), scale);
    }

    private static void requirePost(Call call) {
        if (!call.knows("screen.color")) {
            throw new Fault("wrong-stage", "this has a value only in a post effect.");
        }
    }

    private static Expr mask(Call call) {
        Set<String> names = ((Value.Items) call.value("objects"))
                .items().stream().map(it -> ((Value.NodeReference) it).name()).collect(Collectors.toSet());
        Expr shares = read(call, new Picture.Chosen(names));
        return call.expr("throughOthers").select(shares.pick(0), shares.pick(1));
    }

    /** Of a pixel's two neighbours, the nearer is the likelier to be of the same surface. */
    private static Expr normal(Call call) {
        call.let("pixel", new Value.Numeric(Expr.ONE.over(Picture.TARGET_SIZE)));
        call.let("own", call.formula("scenePosition(uv)"));
        for (String axis : List.of("x", "y")) {
            call.let("way", call.formula(axis.equals("x") ? "vec2(pixel.x, 0)" : "vec2(0, pixel.y)"));
            call.let("ahead", call.formula("scenePosition(uv + way) - own"));
            call.let("behind", call.formula("own - scenePosition(uv - way)"));
            call.let(axis, call.formula("normalize(dot(ahead, ahead) < dot(behind, behind) ? ahead : behind)"));
        }
        return call.compute("normalize(cross(x, y))");
    }
}
