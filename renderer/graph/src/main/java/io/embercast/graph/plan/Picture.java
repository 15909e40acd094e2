package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Type;
import java.util.Set;

/**
 * A picture that post effects read. It has the functions of an {@link ImageResource}, and its alpha is multiplied in.
 * Effects are written as if each picture were stored, and the compiler then stores only those that must be.
 */
public sealed interface Picture extends Resource {
    /** The size in pixels of what is being drawn into. */
    Expr TARGET_SIZE = Expr.variable("targetSize", Type.VEC2, Rate.PIXEL);

    @Override
    default String asset() {
        return "";
    }

    default Expr at(Expr uv) {
        return Expr.lookup(this, "sample", Type.VEC4, uv);
    }

    default Expr here() {
        return at(Variables.SCREEN_UV);
    }

    /** The result of a post effect. The empty name is the one before the reader. No plan holds this. */
    record Earlier(String node) implements Picture {}

    /** The exposed light, before any post effect. */
    record Scene() implements Picture {}

    /** Metres to the nearest opaque thing, in every channel. It is not filtered. */
    record Depth() implements Picture {}

    /** How the nearest opaque thing moves across the picture, in UV a second, and then its depth. */
    record Motion() implements Picture {}

    /** Some objects and their children, or all for none. A plan holds {@link Without} in its place. */
    record Chosen(Set<String> nodes) implements Picture {}

    /** How much of a pixel the scene covers without these nodes, in red; and in green, where nothing hides that. */
    record Without(Set<String> nodes) implements Picture {}

    /** What a post effect gave one step ago. The empty name is the whole stack. */
    record LastFrame(String node, int width, int height) implements Picture {}

    /** A colour, at a size that is a share of the finished picture's. */
    record Drawn(Expr color, float scale) implements Picture {}

    /** A Gaussian blur, whose deviation is a share of the picture's height. */
    record Blurred(Picture source, Expr radius) implements Picture {}

    /** The light over a threshold, spread widely. */
    record Glow(Picture source, Expr threshold, Expr spread) implements Picture {}
}
