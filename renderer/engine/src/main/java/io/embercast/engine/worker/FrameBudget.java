package io.embercast.engine.worker;

import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The render thread's time for one round of simulating and of drawing every view.
 *
 * @param milliseconds 0 for no limit, so that every frame is drawn in full
 */
record FrameBudget(double milliseconds, int views) {
    static final String VARIABLE = "EMBERCAST_MAX_FRAME_MILLISECONDS";
    private static final double USUAL_MILLISECONDS = 33;

    /**
     * The simulation's turn before a frame. Beyond it the clock runs slow.
     *
     * @param nanos how long it may go on starting steps
     * @param isPaced whether steps that outlast a frame are to be spread out too, as {@link Pace} does
     */
    record Slice(long nanos, boolean isPaced) {
        /** When no stream flows. Also the time between two looks at the mail during a seek. */
        static final Slice LONGEST = new Slice(TimeUnit.MILLISECONDS.toNanos(50), false);
    }

    static FrameBudget from(@Nullable String setting) {
        return new FrameBudget(
                setting != null && setting.strip().matches("\\d{1,6}")
                        ? Double.parseDouble(setting)
                        : USUAL_MILLISECONDS,
                1);
    }

    FrameBudget sharedBy(int count) {
        return new FrameBudget(milliseconds, Math.max(1, count));
    }

    /** What is left for one view. Many views get fewer frames, rather than no detail. */
    OptionalDouble forDrawing(double stepMilliseconds) {
        double left = milliseconds - Math.min(stepMilliseconds, milliseconds / 2);
        return milliseconds == 0 ? OptionalDouble.empty() : OptionalDouble.of(left / Math.sqrt(views));
    }

    Slice forSimulating(long lastDrawingNanos) {
        long half = Math.max((long) (milliseconds * 0.4e6), lastDrawingNanos / 2);
        return milliseconds == 0 || half >= Slice.LONGEST.nanos ? Slice.LONGEST : new Slice(half, true);
    }
}
