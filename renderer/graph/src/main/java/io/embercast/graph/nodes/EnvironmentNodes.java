package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.function;
import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.CapturePlan;
import io.embercast.graph.plan.CubeResource;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Skies, cubemaps and the scene drawn into textures. */
final class EnvironmentNodes {
    private static final String PALE_SKY =
            "=mix(mix(vec3(0.9, 0.85, 0.8), vec3(0.2, 0.4, 0.9), sqrt(saturate(screen.direction.y))),"
                    + " vec3(0.16, 0.14, 0.12), smoothstep(0, 0.04, -screen.direction.y))";
    private static final String ABOUT_CUBEMAP =
            "An image asset, a cubemap, a live cubemap or a colour by screen.direction.";
    private static final String ABOUT_RESOLUTION =
            "Texels along a face, from 16 to 2048, rounded up to a power of two.";

    private static final List<String> HARMONICS = List.of(
            "1",
            "1.5 * n.y",
            "1.5 * n.z",
            "1.5 * n.x",
            "4 * n.x * n.y",
            "4 * n.y * n.z",
            "12 * n.z * n.z - 4",
            "4 * n.z * n.x",
            "4 * (n.x * n.x - n.y * n.y)");

    static final List<NodeType> ALL = List.of(
            node(
                            Kind.ENVIRONMENT,
                            "environment",
                            "A sky that lights the scene, and shows behind it unless the scene has a background.")
                    .input("source", PortType.CUBEMAP, "=skyFormula()", ABOUT_CUBEMAP)
                    .number("intensity", 1, "A factor on its light.")
                    .range(0, 8)
                    .number("diffuse", 1, "A further factor on the light that matte surfaces and fog take.")
                    .range(0, 1)
                    .number("specular", 1, "A further factor on its reflections.")
                    .range(0, 1)
                    .optional(
                            "blur",
                            PortType.FLOAT,
                            "From 0 to 1. It softens the sky that shows, and leaves the light alone.")
                    .range(0, 1)
                    .with(SceneNodes::placed)
                    .assembled(),
            function("cubemap", "The sky that an image holds, for when its layout is not the one that is detected.")
                    .optional("image", PortType.ASSET, "Without one, the sky is white.")
                    .choice("layout", CubeResource.Layout.WORDS, "By default it follows from the image's proportions.")
                    .gives(call -> call.value("image") instanceof Value.Asset image
                            ? new Cubemap(new CubeResource.Stored(
                                    image.name(), CubeResource.Layout.named(call.text("layout"))))
                            : Cubemap.of(new Value.Numeric(Expr.ONE))),
            function("skyFormula", "A cubemap of a formula. It is baked again only when its numbers change.")
                    .input("color", PortType.CUBEMAP, PALE_SKY, "A colour by screen.direction.")
                    .whole("resolution", Cubemap.USUAL_SIDE, ABOUT_RESOLUTION)
                    .constant()
                    .gives(EnvironmentNodes::skyFormula),
            function("harmonicSky", "The colour of a sky that lights matte surfaces as some spherical harmonics say.")
                    .input(
                            "coefficients",
                            PortType.ARRAY,
                            "[1]",
                            "Up to nine colours. A white surface shows their sum, times"
                                    + " 1, y, z, x, xy, yz, 3z² - 1, zx and x² - y² of its normal.")
                    .input("direction", PortType.VEC3, "=screen.direction", "")
                    .computes(EnvironmentNodes::harmonicSky),
            function("sampleCube", "The colour of a cubemap in a direction. Only for particles and pixels.")
                    .input("cubemap", PortType.CUBEMAP, "=skyFormula()", ABOUT_CUBEMAP)
                    .vec3("direction", 0, 0, -1, "Of any length.")
                    .optional("roughness", PortType.FLOAT, "Blurs it as a metal of this roughness would.")
                    .range(0, 1)
                    .computes(EnvironmentNodes::sampleCube),
            node(
                            Kind.LIVE_CUBEMAP,
                            "liveCubemap",
                            "The scene as seen from a point, for each frame, without what reads it.")
                    .vec3("position", 0, 0, 0, "In its parent's space.")
                    .wire("parent", Kind.SCENE_OBJECTS, "The object that it moves with.")
                    .whole("resolution", 128, ABOUT_RESOLUTION)
                    .constant()
                    .assembled(),
            node(
                            Kind.RENDER_TEXTURE,
                            "renderTexture",
                            "What a camera sees, without what reads it. It is wired as an image asset is.")
                    .wire("camera", Set.of(Kind.CAMERA), "By default the scene's.")
                    .whole("width", 512, "In texels, from 1 to 4096.")
                    .constant()
                    .whole("height", 512, "In texels, from 1 to 4096.")
                    .constant()
                    .choice(
                            "format",
                            CapturePlan.Storage.class,
                            "rgba8 ends at 1. depth holds metres in front of the camera.")
                    .assembled());

    private EnvironmentNodes() {}

    private static Cubemap skyFormula(Call call) {
        CubeResource given = ((Cubemap) call.value("color")).resource();
        Expr color = given instanceof CubeResource.Formula formula
                ? formula.color()
                : given.sample(Variables.SCREEN_DIRECTION);
        return Cubemap.ofFormula(color, Cubemap.sideOf(call.constant("resolution")));
    }

    /** A matte surface keeps 1, 2/3 and 1/4 of the first three bands (Ramamoorthi and Hanrahan, 2001), which this undoes. */
    private static Expr harmonicSky(Call call) {
        List<Expr> coefficients = ((Value.Array) call.value("coefficients")).items();
        if (coefficients.size() > HARMONICS.size()) {
            throw Fault.value("expected at most nine, but found " + coefficients.size() + ".")
                    .ofInput("coefficients");
        }
        call.let("n", call.formula("normalize(direction)"));
        return IntStream.range(0, coefficients.size())
                .mapToObj(i -> coefficients.get(i).times(call.compute(HARMONICS.get(i))))
                .reduce(Expr.fixed(0, 0, 0), Expr::plus);
    }

    private static Expr sampleCube(Call call) {
        CubeResource cube = ((Cubemap) call.value("cubemap")).resource();
        Expr direction = call.expr("direction");
        return call.has("roughness") ? cube.blurred(direction, call.expr("roughness")) : cube.sample(direction);
    }
}
