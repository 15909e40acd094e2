package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;

/** The variables that the mesh shaders declare for generated code. Directions are of unit length, in the world. */
public final class SurfaceVariables {
    public static final Expr INSTANCE = Expr.variable("instanceIndex", Type.FLOAT, Rate.PARTICLE);

    public static final Expr OBJECT_POSITION = varying("objectPosition", Type.VEC3);
    public static final Expr REST_POSITION = varying("restPosition", Type.VEC3);
    public static final Expr OBJECT_NORMAL = varying("objectNormal", Type.VEC3);
    public static final Expr UV1 = varying("surfaceUv1", Type.VEC2);
    public static final Expr VERTEX_COLOR = varying("vertexColor", Type.VEC4);
    public static final Expr POSITION = varying("surfacePosition", Type.VEC3);
    public static final Expr NORMAL = varying("surfaceNormal", Type.VEC3);
    public static final Expr TANGENT = varying("surfaceTangent", Type.VEC3);
    public static final Expr BITANGENT = varying("surfaceBitangent", Type.VEC3);
    public static final Expr TO_EYE = varying("toEye", Type.VEC3);

    /** They are the same for a whole picture, but one plan is drawn from many cameras. */
    public static final Expr VIEW_POSITION = Expr.variable("viewEye", Type.VEC3, Rate.PARTICLE);

    public static final Expr VIEW_RIGHT = Expr.variable("viewRight", Type.VEC3, Rate.PARTICLE);
    public static final Expr VIEW_UP = Expr.variable("viewUp", Type.VEC3, Rate.PARTICLE);
    public static final Expr VIEW_FORWARD = Expr.variable("viewForward", Type.VEC3, Rate.PARTICLE);

    // The rest are for pixels alone.
    public static final Expr IS_FRONT = varying("isFront", Type.BOOL);
    public static final Expr MODEL_COLOR = varying("model.baseColor", Type.VEC4);
    public static final Expr MODEL_EMISSION = varying("model.emission", Type.VEC3);
    public static final Expr MODEL_METALLIC = varying("model.metallic", Type.FLOAT);
    public static final Expr MODEL_ROUGHNESS = varying("model.roughness", Type.FLOAT);
    public static final Expr MODEL_OCCLUSION = varying("model.occlusion", Type.FLOAT);
    public static final Expr MODEL_NORMAL = varying("mappedNormal", Type.VEC3);
    public static final Expr TO_LIGHT = varying("toLight", Type.VEC3);
    public static final Expr LIGHT_COLOR = varying("irradiance", Type.VEC3);
    public static final Expr LIGHT_SHADOW = varying("unshadowed", Type.VEC3);

    private SurfaceVariables() {}

    private static Expr varying(String glslName, Type type) {
        return Expr.variable(glslName, type, Rate.PIXEL);
    }
}
