package io.embercast.engine.meshes;

import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.volumes.FogShadows;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.glsl.Varyings;
import io.embercast.graph.plan.MaterialPlan;
import io.embercast.graph.plan.ModelLook;
import java.util.Objects;

/** Fills the shaders of one part of a model. */
final class CoatShaders {
    private CoatShaders() {}

    static Shader color(Copies copies, Coat coat, Occlusion occlusion, FogShadows fog, ShaderKit kit) {
        return compile(copies, coat, false, fog.fill(occlusion.fill(fragment())), kit);
    }

    static Shader shadow(Copies copies, Coat coat, ShaderKit kit) {
        return compile(copies, coat, true, FogShadows.NONE.fill(Occlusion.NONE.fill(fragment())), kit);
    }

    private static ShaderTemplate fragment() {
        return ShaderTemplate.beside(CoatShaders.class, "mesh.frag.glsl");
    }

    private static Shader compile(Copies copies, Coat coat, boolean isShadow, ShaderTemplate fragment, ShaderKit kit) {
        ModelLook look = copies.look();
        ShaderInputs inputs = new ShaderInputs();
        // The templates know the model as r0_.
        inputs.prefixOf(look.model());
        Varyings varyings = new Varyings();
        MaterialPlan material = coat.plan();
        boolean readsColor = !isShadow
                || coat.alphaClip() != null
                || !coat.isOpaque()
                || coat.state().alphaToCoverage();
        GlslWriter pixel = new GlslWriter(inputs, varyings)
                .assign("vec4 color", readsColor ? material.color() : Expr.fixed(1, 1, 1, 1))
                .assign("float alphaClip", Objects.requireNonNullElse(coat.alphaClip(), Expr.ZERO));
        GlslWriter perLight = new GlslWriter(inputs, varyings);
        fragment.fill("shading", isShadow ? "SHADOW" : writeShading(coat, pixel, perLight))
                .fill("look", pixel.code())
                .fill("perLight", perLight.code())
                .fill("modelMaterial", coat.own().declare())
                .fill("hasNormalMap", coat.own().hasNormalMap())
                .fill(
                        "hasReflection",
                        material.shading() instanceof MaterialPlan.Physical it && it.reflection() != null)
                .fill("isClipped", coat.alphaClip() != null)
                .fill("alphaToCoverage", coat.state().alphaToCoverage())
                .fill("isSolid", coat.isSolid())
                .fill(
                        "blend",
                        coat.isOrderIndependent()
                                ? "IN_ANY_ORDER"
                                : coat.blend().name())
                .fill("varyings", varyings.declare("in", false));

        GlslWriter whole = new GlslWriter(inputs)
                .assign("worldFromObject", look.worldFromObject())
                .assign("objectFromWorld", Matrices.inverseAffine(look.worldFromObject()));
        ShaderTemplate vertex = copies.fill(ShaderTemplate.beside(CoatShaders.class, "mesh.vert.glsl"), whole);

        GlslWriter offset = new GlslWriter(inputs)
                .assign("offset", Objects.requireNonNullElse(material.offset(), Expr.fixed(0, 0, 0)));
        varyings.assignIn(whole, offset);
        vertex.fill("whole", whole.code())
                .fill("offset", offset.code())
                .fill("varyings", varyings.declare("out", false));
        return kit.graphics(look.node(), inputs, vertex, fragment);
    }

    /** Returns the name of the template's branch for it. */
    private static String writeShading(Coat coat, GlslWriter pixel, GlslWriter perLight) {
        MaterialPlan material = coat.plan();
        pixel.assign("vec3 emission", material.emission())
                .assign("vec3 normal", material.normal())
                .assign("vec4 haze", material.fog());
        if (material.shading() instanceof MaterialPlan.Physical physical) {
            pixel.assign("float metallic", physical.metallic())
                    .assign("float roughness", physical.roughness())
                    .assign("float occlusion", physical.occlusion());
            if (physical.reflection() != null) {
                pixel.assign("vec4 reflection", physical.reflection());
            }
            return physical.isModelsOwn() && coat.own().isUnlit() ? "UNLIT" : "PHYSICAL";
        }
        Expr formula = ((MaterialPlan.Unlit) material.shading()).perLight();
        if (formula == null) {
            return "UNLIT";
        }
        perLight.assign("vec4 added", formula);
        return "CUSTOM";
    }
}
