package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.plan.RenderState;
import java.util.List;
import java.util.Set;

/** Materials and their render state. */
final class MaterialNodes {
    private static final String OWN = "By default the model's own.";

    static final List<NodeType> ALL = List.of(
            node(Kind.MATERIAL, "pbrMaterial", "A lit surface, by the metallic and roughness model of glTF.")
                    .input("baseColor", PortType.COLOR, "=surface.baseColor", OWN)
                    .input("metallic", PortType.FLOAT, "=surface.metallic", OWN)
                    .range(0, 1)
                    .input("roughness", PortType.FLOAT, "=surface.roughness", OWN)
                    .range(0, 1)
                    .input(
                            "occlusion",
                            PortType.FLOAT,
                            "=surface.occlusion",
                            "The share of ambient light that arrives.")
                    .range(0, 1)
                    .optional("reflection", PortType.COLOR, "What it mirrors, in place of the environment.")
                    .with(MaterialNodes::common)
                    .assembled(),
            node(Kind.MATERIAL, "unlitMaterial", "A surface that shows its colour as it is, or that lights itself.")
                    .input("color", PortType.COLOR, "=surface.baseColor", OWN)
                    .optional("perLight", PortType.COLOR, "Added once for each light, which it reads as light.*.")
                    .with(MaterialNodes::common)
                    .assembled(),
            node(Kind.RENDER_STATE, "renderState", "The finer rules by which a material joins the picture.")
                    .choice("depthTest", RenderState.Comparison.class, "Less is nearer.")
                    .startingAt("lessEqual")
                    .choice("depthWrite", RenderState.DepthWrite.class, "By default, on for what is opaque.")
                    .choice("sorting", RenderState.Sorting.class, "Order-independent is for the blend normal.")
                    .flag("alphaToCoverage", false, "Opacity covers that share of a pixel's four samples.")
                    .constant()
                    .choice("sourceFactor", RenderState.Factor.class, "For the blend custom.")
                    .choice("destinationFactor", RenderState.Factor.class, "For the blend custom.")
                    .choice("operation", RenderState.Operation.class, "For the blend custom.")
                    .input("colorMask", PortType.TEXT, "\"rgba\"", "The channels that it writes. It may be empty.")
                    .whole("stencilValue", 1, "From 0 to 255. Each picture starts with 0 stored.")
                    .constant()
                    .whole("stencilMask", 255, "The bits that are compared and written.")
                    .constant()
                    .choice("stencilTest", RenderState.Comparison.class, "Of the value with what is stored.")
                    .choice("stencilPass", RenderState.StencilAction.class, "Where the pixel is drawn.")
                    .choice("stencilFail", RenderState.StencilAction.class, "Where the stencil test fails.")
                    .choice("stencilHidden", RenderState.StencilAction.class, "Where only the depth test fails.")
                    .assembled());

    private MaterialNodes() {}

    private static Definition common(Definition material) {
        return material.input("emission", PortType.COLOR, "=surface.emission", "Radiance, added to the result.")
                .optional("opacity", PortType.FLOAT, "A factor on the colour's alpha. With it, the surface blends.")
                .range(0, 1)
                .input("normal", PortType.VEC3, "=surface.mappedNormal", "In the world. See normalMap and bumpMap.")
                .optional("offset", PortType.VEC3, "Moves each vertex, in the world.")
                .choice("blend", RenderState.Blend.class, "")
                .optional("alphaClip", PortType.FLOAT, "Pixels with a lower opacity are left out.")
                .range(0, 1)
                .choice("cull", RenderState.Cull.class, "The side that is not drawn. A back has its normal flipped.")
                .input("fog", PortType.COLOR, "[0, 0, 0, 0]", "Laid over the result by its alpha. See distanceFog.")
                .wire("state", Set.of(Kind.RENDER_STATE), "Depth, stencil, sorting and custom blending.")
                .wire("base", Set.of(Kind.MATERIAL), "Makes this a variant: what it does not set comes from there.");
    }

    /** The inputs of whatever draws a model. */
    static Definition drawn(Definition drawing) {
        return drawing.wire("material", Set.of(Kind.MATERIAL), "By default the model's own.")
                .number("renderOrder", 0, "Lower is drawn first. If it blends and is above 0, after the particles.")
                .flag("castsShadow", true, "Turn it off for a large floor, and other shadows get sharper.");
    }
}
