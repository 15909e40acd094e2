package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The post stack, with all that can be fused.
 *
 * @param passes the pictures that are stored, each after those that it reads
 * @param color the finished light, which the tone mapper's own shader works out
 * @param kept the pictures that each step keeps for the next
 * @param motion null unless an effect reads it
 */
public record PostPlan(
        List<Pass> passes,
        Expr color,
        Map<Picture.LastFrame, Picture> kept,
        boolean readsDepth,
        @Nullable MotionPlan motion) {
    /** Counts from the bottom left. A picture of the full size has the function {@code vec4 fetch(vec2 pixel)}. */
    public static final Expr PIXEL = Expr.variable("screenPixel", Type.VEC2, Rate.PIXEL);

    /** As {@code screen.uv}, but a block of 2 by 2 pixels may share it. */
    public static final Expr COARSE_UV = Expr.variable("coarseUv", Type.VEC2, Rate.PIXEL);

    /** A picture to draw, unless its effect is switched off. */
    public record Pass(String node, Picture picture, Expr isNeeded) {}
}
