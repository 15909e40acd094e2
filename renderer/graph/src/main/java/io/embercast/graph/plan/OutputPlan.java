package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * One way of drawing a system's particles.
 *
 * @param key lasts through edits
 * @param color straight, not premultiplied, with the texture in it; it may vary per pixel
 * @param offset moves each vertex, in world space; null when there is none
 * @param softnessMetres the distance over which it fades out in front of a solid
 */
public record OutputPlan(
        String key,
        String node,
        Geometry geometry,
        Expr color,
        @Nullable Expr offset,
        Blend blend,
        boolean isSorted,
        boolean isLit,
        Expr softnessMetres) {
    public enum Blend {
        NORMAL,
        ADD,
        SCREEN,
        MULTIPLY,
        PREMULTIPLIED,
        /** Drawn first, where alpha is a half or more, and hides what is behind it. */
        OPAQUE
    }

    public enum Orientation {
        CAMERA,
        VELOCITY,
        AXIS,
        PLANE,
        MATRIX
    }

    public enum Outline {
        SQUARE,
        DISC,
        GLOW
    }

    public sealed interface Geometry {}

    /** A flat picture. Its extent is its width and its height, in metres. */
    public record Quad(Orientation orientation, Outline outline, Expr extent, Expr axis, Expr stretchSeconds)
            implements Geometry {}

    /** A strip behind each particle, along the path that it took. Its width may read the surface's UV. */
    public record Trail(Expr widthMetres, Expr ageSeconds, float seconds, int segments) implements Geometry {}

    /** A strip that joins the particles in their order of birth. */
    public record Ribbon(Expr widthMetres) implements Geometry {}
}
