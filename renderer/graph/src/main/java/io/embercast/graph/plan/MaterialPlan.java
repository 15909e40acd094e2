package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Walk;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A material, as it is for one mesh or one output. Its expressions read {@link SurfaceVariables}.
 *
 * @param color the base colour, with the opacity in alpha
 * @param isOpacitySet whether the opacity is the user's own, which makes the surface blend unless it is clipped
 * @param alphaClip null to follow the model's own material
 * @param fog laid over the result, by its alpha
 * @param offset moves each vertex, in world space; null when there is none
 */
public record MaterialPlan(
        Expr color,
        boolean isOpacitySet,
        Expr emission,
        Expr normal,
        Shading shading,
        @Nullable Expr alphaClip,
        Expr fog,
        @Nullable Expr offset,
        RenderState state) {
    public sealed interface Shading {}

    /**
     * Metallic and roughness, as in glTF.
     *
     * @param reflection in place of the environment's; null for that
     * @param isModelsOwn true where no material was given, so that a model that is unlit stays so
     */
    public record Physical(
            Expr metallic,
            Expr roughness,
            Expr occlusion,
            @Nullable Expr reflection,
            boolean isModelsOwn) implements Shading {}

    /** The colour as it is, plus what a formula gives for each light, if there is one. */
    public record Unlit(@Nullable Expr perLight) implements Shading {}

    /** Whether it looks at what was drawn before it, and so has to wait for that. */
    public boolean readsScene() {
        Stream<Expr> own = shading instanceof Physical it
                ? Stream.of(it.metallic, it.roughness, it.occlusion, it.reflection)
                : Stream.ofNullable(((Unlit) shading).perLight);
        return Stream.concat(own, Stream.of(color, emission, normal, alphaClip, fog))
                .filter(Objects::nonNull)
                .anyMatch(root -> Walk.anyPart(
                        root,
                        part -> part.term() instanceof Term.Builtin call
                                && call.function().startsWith("scene")));
    }
}
