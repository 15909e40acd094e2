package io.embercast.graph.plan;

import io.embercast.graph.code.UserCode;
import io.embercast.graph.expr.Expr;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The clock and the look of the whole picture.
 *
 * @param durationSeconds 0 when the effect has no end
 * @param background a colour, which may read the variables of {@link Variables} that start with {@code SCREEN}
 * @param codes that of each glsl node, whether it is used or not
 * @param meaning text that changes with any edit that may change the picture
 */
public record ScenePlan(
        String node,
        int stepsPerSecond,
        float durationSeconds,
        boolean loops,
        Expr background,
        String toneMapper,
        Expr exposure,
        PostPlan post,
        List<UserCode> codes,
        @Nullable EnvironmentPlan environment,
        List<CapturePlan> captures,
        Supplier<String> meaning,
        Set<String> assets) {
    /** What the clock shows so long after the start. */
    public double onClock(double seconds) {
        if (durationSeconds == 0) {
            return seconds;
        }
        // By way of its shortest decimal, so that 0.1 is a tenth and not the float next to it.
        double duration = Double.parseDouble(Float.toString(durationSeconds));
        return loops
                ? Math.max(0, seconds - duration * Math.floor(seconds / duration + 1e-9))
                : Math.min(seconds, duration);
    }
}
