package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where things stood one step ago.
 *
 * @param earlierFromNow for each node that is drawn, from where its points are in the world to where they were
 */
public record MotionPlan(@Nullable CameraPlan earlierCamera, Map<String, Expr> earlierFromNow) {}
