package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.Picture;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The functions that materials are made of. */
final class SurfaceNodes {
    private static final List<String> SPACES = List.of("world", "object", "view", "tangent");
    private static final String SLOPES = "Per vertex, take the value at two points and subtract.";

    static final List<NodeType> ALL = List.of(
            derivative("dFdx", "How a value changes from one pixel to the next on its right."),
            derivative("dFdy", "How a value changes from one pixel to the next above it."),
            derivative("fwidth", "How much a value changes across a pixel, for edges that are smooth."),
            function("fresnel", "0 where a surface faces the camera, rising to 1 at its rim.")
                    .number("power", 3, "Higher keeps it nearer the rim.")
                    .input("normal", PortType.VEC3, "=surface.normal", "")
                    .is("pow(1 - saturate(abs(dot(normalize(normal), surface.viewDirection))), power)"),
            function("normalMap", "A normal in the world, from an image of normals in tangent space with Y up.")
                    .optional("image", PortType.ASSET, "")
                    .input("uv", PortType.VEC2, "=surface.uv", "")
                    .number("strength", 1, "")
                    .let("stored", "(texture(image, uv, 'repeat', 'data').xyz * 2 - 1) * vec3(strength, strength, 1)")
                    .is("normalize(changeSpace(stored, 'tangent', 'world', 'direction'))"),
            function("bumpMap", "The normal of a surface that is raised by a height, in metres.")
                    .number("height", 0, "")
                    .input("normal", PortType.VEC3, "=surface.normal", "")
                    // Mikkelsen, "Bump Mapping Unparametrized Surfaces on the GPU", 2010.
                    .let("across", "cross(dFdy(surface.position), normal)")
                    .let("along", "cross(normal, dFdx(surface.position))")
                    .let("area", "dot(dFdx(surface.position), across)")
                    .is("normalize(normal - (dFdx(height) * across + dFdy(height) * along) / (area == 0 ? 1 : area))"),
            function("triplanar", "An image cast on a surface along three axes, which needs no UVs.")
                    .optional("image", PortType.ASSET, "")
                    .number("size", 1, "The width of one repeat.")
                    .number("sharpness", 6, "Higher blends the three over less of the surface.")
                    .input("point", PortType.VEC3, "=surface.position", "")
                    .input("normal", PortType.VEC3, "=surface.normal", "")
                    .let("weight", "pow(abs(normalize(normal)), sharpness)")
                    .let("at", "point / size")
                    .let("sides", "texture(image, at.zy) * weight.x + texture(image, at.xy) * weight.z")
                    .is("(sides + texture(image, at.xz) * weight.y) / dot(weight, vec3(1))"),
            function(
                            "triplanarNormal",
                            "A normal in the world, from an image of normals that is cast as triplanar casts one.")
                    .optional("image", PortType.ASSET, "Normals in tangent space, with Y up.")
                    .number("size", 1, "The width of one repeat.")
                    .number("sharpness", 6, "Higher blends the three over less of the surface.")
                    .number("strength", 1, "")
                    .input("point", PortType.VEC3, "=surface.position", "")
                    .input("normal", PortType.VEC3, "=surface.normal", "")
                    // The whiteout blend: each side's slopes are added to the surface's own.
                    .let("n", "normalize(normal)")
                    .let("weight", "pow(abs(n), sharpness)")
                    .let("at", "point / size")
                    .let("scale", "vec3(strength, strength, 1)")
                    .let("x", "(texture(image, at.zy, 'repeat', 'data').xyz * 2 - 1) * scale")
                    .let("y", "(texture(image, at.xz, 'repeat', 'data').xyz * 2 - 1) * scale")
                    .let("z", "(texture(image, at.xy, 'repeat', 'data').xyz * 2 - 1) * scale")
                    .let(
                            "sides",
                            "vec3(x.xy + n.zy, x.z * n.x).zyx * weight.x + vec3(z.xy + n.xy, z.z * n.z) * weight.z")
                    .is("normalize(sides + vec3(y.xy + n.xz, y.z * n.y).xzy * weight.y)"),
            function("parallaxUv", "The UV at which the eye's ray meets a layer below the surface.")
                    .number("depth", 0.05, "In units of UV. It may come from an image.")
                    .input("uv", PortType.VEC2, "=surface.uv", "")
                    .let("toEye", "changeSpace(surface.viewDirection, 'world', 'tangent', 'direction')")
                    .is("uv - toEye.xy * (depth / max(toEye.z, 0.1))"),
            function(
                            "polarUv",
                            "The turn about a centre, from 0 to 1 anticlockwise from the right, and the distance from it.")
                    .input("uv", PortType.VEC2, "=currentUv()", "")
                    .input("center", PortType.VEC2, "0.5", "")
                    .let("away", "uv - center")
                    .is("vec2(fract(atan(away.y, away.x) / (2 * pi)), length(away))"),
            function("flipbookUv", "The UV within one cell of a sheet, whose frames are read from the top left.")
                    .number("frame", 0, "From 0. It starts again after the last.")
                    .whole("columns", 4, "")
                    .whole("rows", 4, "")
                    .input("uv", PortType.VEC2, "=currentUv()", "")
                    .let("cell", "mod(floor(frame), columns * rows)")
                    .is("(uv + vec2(mod(cell, columns), rows - 1 - floor(cell / columns))) / vec2(columns, rows)"),
            function("flowMap", "An image that flows for ever, as two copies that slide and fade in turn.")
                    .optional("image", PortType.ASSET, "")
                    .input("flow", PortType.VEC2, "[0.1, 0]", "UV a second. It may come from another image.")
                    .input("uv", PortType.VEC2, "=surface.uv", "")
                    .number("seconds", 1, "How long a copy slides.")
                    .choice("content", ImageResource.Content.class, "As for texture.")
                    .let("phase", "fract(time / seconds + vec2(0, 0.5))")
                    .let("first", "texture(image, uv - flow * (phase.x - 0.5) * seconds, 'repeat', content)")
                    .let("second", "texture(image, uv - flow * (phase.y - 0.5) * seconds, 'repeat', content)")
                    .is("mix(first, second, abs(2 * phase.x - 1))"),
            scene(
                    "sceneColor",
                    "The light behind a material: the sky, all that is opaque, and fog. In a post effect, the whole scene.",
                    Type.VEC3),
            scene("sceneDepth", "The depth in metres of the nearest opaque thing. Compare surface.depth.", Type.FLOAT),
            function("dither", "1 in a share of the pixels and 0 in the rest: a fade that needs no sorting.")
                    .number("share", 0.5, "Give the result as opacity, with an alphaClip of 0.5.")
                    .computes(SurfaceNodes::dither),
            function("billboard", "The offset that turns a mesh's +Z side to the camera.")
                    .flag("upright", false, "Turns it only about the world's Y axis.")
                    .let("origin", "changeSpace(vec3(0), 'object', 'world')")
                    .let("right", "upright ? normalize(view.right * vec3(1, 0, 1)) : view.right")
                    .let("up", "upright ? vec3(0, 1, 0) : view.up")
                    .let("from", "surface.position - origin")
                    .is("right * from.x + up * from.y + cross(right, up) * from.z - from"),
            function("distanceFog", "For a material's fog: a colour whose alpha grows with distance.")
                    .input("color", PortType.COLOR, "0.5", "")
                    .number("density", 0.1, "For a metre.")
                    .number("start", 0, "Metres from the camera that are clear.")
                    .is(
                            "vec4(color.rgb, 1 - exp(-density * max(distance(surface.position, view.position) - start, 0)))"),
            function("changeSpace", "A point or a direction in another space. View space looks along -Z.")
                    .vec3("x", 0, 0, 0, "")
                    .choice("from", SPACES, "")
                    .choice("to", SPACES, "")
                    .choice(
                            "as",
                            List.of("point", "direction", "normal"),
                            "A normal stays at right angles to a surface.")
                    .computes(SurfaceNodes::changeSpace));

    private SurfaceNodes() {}

    private static NodeType derivative(String name, String summary) {
        return function(name, summary).any("x").computes(call -> {
            requirePixels(call, "screen.size", "slopes across the screen exist", SLOPES);
            Expr x = call.expr("x").apply(Op.NEGATE).apply(Op.NEGATE);
            return Expr.builtin(name, Type.ofWidth(x.width()), x);
        });
    }

    private static NodeType scene(String name, String summary, Type type) {
        return function(name, summary)
                .optional("uv", PortType.VEC2, "By default screen.uv.")
                .computes(call -> {
                    Expr uv = call.has("uv") ? call.expr("uv") : Variables.SCREEN_UV;
                    if (call.knows("screen.color")) {
                        return type == Type.FLOAT
                                ? new Picture.Depth().at(uv).pick(0)
                                : new Picture.Scene().at(uv).xyz();
                    }
                    requirePixels(
                            call, "surface.isFront", "the scene can be read", "Elsewhere, use a camera's texture.");
                    return Expr.builtin(name, type, uv);
                });
    }

    private static Expr dither(Call call) {
        requirePixels(call, "surface.isFront", "a dither exists", "Per vertex, compare random() with the share.");
        return Expr.builtin("ditherLevel", Type.FLOAT)
                .isBelow(call.expr("share"))
                .as(Type.FLOAT);
    }

    static void requirePixels(Call call, String builtIn, String what, String instead) {
        if (!call.knows(builtIn)) {
            throw new Fault(
                    "wrong-stage",
                    what + " only for " + (builtIn.equals("screen.size") ? "pixels. " : "the pixels of a material. ")
                            + instead);
        }
    }

    private static Expr changeSpace(Call call) {
        Expr toFromFrom = Matrices.multiply(
                Matrices.inverseAffine(worldFrom(call, call.text("to"))), worldFrom(call, call.text("from")));
        return switch (call.text("as")) {
            case "point" -> Matrices.transformPoint(toFromFrom, call.expr("x"));
            case "direction" -> Matrices.transformVector(toFromFrom, call.expr("x"));
            default ->
                Vectors.normalize(Matrices.transformVector(
                        Matrices.transpose(Matrices.inverseAffine(toFromFrom)), call.expr("x")));
        };
    }

    private static Expr worldFrom(Call call, String space) {
        Function<String, Expr> ofAxes = names -> {
            Expr[] axes = Arrays.stream(names.split(" ", -1)).map(call::compute).toArray(Expr[]::new);
            return Matrices.ofAxes(axes[0], axes[1], axes[2], axes[3]);
        };
        return switch (space) {
            case "object" -> call.compute("surface.toWorld");
            case "view" -> ofAxes.apply("view.right view.up -view.forward view.position");
            case "tangent" -> ofAxes.apply("surface.tangent surface.bitangent surface.normal surface.position");
            default -> Matrices.IDENTITY;
        };
    }
}
