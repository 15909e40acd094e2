package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;

/** The variables that the engine's shader files declare for generated code. See also {@link Attribute#variable()}. */
public final class Variables {
    /** The particle's place in its system's order of birth. */
    public static final Expr BIRTH_NUMBER = particle("birthNumber", Type.BITS);

    // While a particle is born:
    public static final Expr BIRTH_INDEX = particle("birthIndex", Type.FLOAT);
    public static final Expr BIRTH_COPY = particle("birthCopy", Type.FLOAT);
    /** The share of this step that is left after the birth. */
    public static final Expr BIRTH_AGE_STEPS = particle("birthAgeSteps", Type.FLOAT);
    /** The rest describe the particle whose event causes the birth, in world space, when there is one. */
    public static final Expr HAS_SOURCE = particle("hasSource", Type.BOOL);

    public static final Expr SOURCE_POSITION = particle("sourcePosition", Type.VEC3);
    public static final Expr SOURCE_VELOCITY = particle("sourceVelocity", Type.VEC3);
    public static final Expr SOURCE_COLOR = particle("sourceColor", Type.VEC4);
    public static final Expr SOURCE_SIZE = particle("sourceSize", Type.FLOAT);
    public static final Expr SOURCE_AGE = particle("sourceAge", Type.FLOAT);
    public static final Expr SOURCE_CUSTOM = particle("sourceCustom", Type.VEC4);

    public static final Expr SURFACE_UV = pixel("surfaceUv", Type.VEC2);
    public static final Expr SCREEN_UV = pixel("screenUv", Type.VEC2);
    public static final Expr SCREEN_SIZE = pixel("viewSize", Type.VEC2);
    public static final Expr SCREEN_ASPECT = pixel("screenAspect", Type.FLOAT);
    public static final Expr SCREEN_DIRECTION = pixel("screenDirection", Type.VEC3);

    /** A point of a volume, in the space of its grids. */
    public static final Expr VOLUME_POSITION = pixel("volumePosition", Type.VEC3);

    private Variables() {}

    private static Expr particle(String glslName, Type type) {
        return Expr.variable(glslName, type, Rate.PARTICLE);
    }

    private static Expr pixel(String glslName, Type type) {
        return Expr.variable(glslName, type, Rate.PIXEL);
    }
}
