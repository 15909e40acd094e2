package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.plan.SurfaceVariables;
import io.embercast.graph.plan.Variables;
import java.util.HashMap;
import java.util.Map;

/** The stages of a material, and the meaning of the built-in names that they add. */
final class SurfaceStages {
    private SurfaceStages() {}

    /** One copy of a mesh, with random numbers of its own. */
    static Stage instance(Stage stage, Expr index) {
        return stage.with("an instance of a mesh", Rate.PARTICLE, Map.of("surface.instance", index))
                .withRandomSeed(index.apply(Op.BITS_OF).hash(stage.randomSeed()));
    }

    static Stage viewed(Stage whole) {
        return whole.with(
                "a value for a whole particle",
                Rate.PARTICLE,
                Map.of(
                        "view.position",
                        SurfaceVariables.VIEW_POSITION,
                        "view.right",
                        SurfaceVariables.VIEW_RIGHT,
                        "view.up",
                        SurfaceVariables.VIEW_UP,
                        "view.forward",
                        SurfaceVariables.VIEW_FORWARD));
    }

    /** A vertex, before its offset. */
    static Stage vertex(Stage whole, Expr worldFromObject, Expr tint) {
        Map<String, Expr> names = new HashMap<>();
        names.put("surface.toWorld", worldFromObject);
        names.put("surface.uv", Variables.SURFACE_UV);
        names.put("surface.uv1", SurfaceVariables.UV1);
        names.put("surface.color", SurfaceVariables.VERTEX_COLOR.times(tint));
        names.put("surface.objectPosition", SurfaceVariables.OBJECT_POSITION);
        names.put("surface.restPosition", SurfaceVariables.REST_POSITION);
        names.put("surface.objectNormal", SurfaceVariables.OBJECT_NORMAL);
        names.put("surface.position", SurfaceVariables.POSITION);
        names.put("surface.normal", SurfaceVariables.NORMAL);
        names.put("surface.tangent", SurfaceVariables.TANGENT);
        names.put("surface.bitangent", SurfaceVariables.BITANGENT);
        names.put("surface.viewDirection", SurfaceVariables.TO_EYE);
        names.put(
                "surface.depth",
                Vectors.dot(
                        SurfaceVariables.POSITION.minus(SurfaceVariables.VIEW_POSITION),
                        SurfaceVariables.VIEW_FORWARD));
        return viewed(whole).with("a vertex of a mesh", Rate.PIXEL, names);
    }

    static Stage pixel(Stage vertex) {
        Expr normal = SurfaceVariables.MODEL_NORMAL;
        Expr toEye = SurfaceVariables.TO_EYE;
        Map<String, Expr> names = new HashMap<>();
        names.put("surface.isFront", SurfaceVariables.IS_FRONT);
        names.put("surface.baseColor", SurfaceVariables.MODEL_COLOR.times(vertex.builtIn("surface.color")));
        names.put("surface.emission", SurfaceVariables.MODEL_EMISSION);
        names.put("surface.metallic", SurfaceVariables.MODEL_METALLIC);
        names.put("surface.roughness", SurfaceVariables.MODEL_ROUGHNESS);
        names.put("surface.occlusion", SurfaceVariables.MODEL_OCCLUSION);
        names.put("surface.mappedNormal", normal);
        names.put(
                "surface.reflection",
                normal.times(Vectors.dot(normal, toEye).times(2)).minus(toEye));
        names.put("light.direction", SurfaceVariables.TO_LIGHT);
        names.put("light.color", SurfaceVariables.LIGHT_COLOR);
        names.put("light.shadow", SurfaceVariables.LIGHT_SHADOW);
        names.put("light.ambient", Expr.builtin("ambientDiffuse", Type.VEC3, normal));
        return Stages.pixel(vertex).with("a pixel of a material", Rate.PIXEL, names);
    }
}
