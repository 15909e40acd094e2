package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import java.util.List;

/**
 * The clock and the look of the whole picture.
 *
 * @param durationSeconds 0 when the effect has no end
 * @param background a colour, which may read the variables of {@link Variables} that start with {@code SCREEN}
 */
public record ScenePlan(
        int stepsPerSecond,
        float durationSeconds,
        boolean loops,
        Expr background,
        String toneMapper,
        Expr exposure,
        List<BloomPlan> post) {}
