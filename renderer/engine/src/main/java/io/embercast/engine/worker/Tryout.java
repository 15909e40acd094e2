package io.embercast.engine.worker;

import io.embercast.engine.playback.Shot;
import io.embercast.protocol.worker.v1.PutStream;
import java.util.Iterator;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;

/**
 * The shots that a rehearsal draws for a stream: the stream's own, and then smaller ones until one is quick enough, so that
 * an edit that makes the scene far dearer does not begin with a run of very slow frames.
 */
final class Tryout implements Iterator<Shot> {
    /** A rehearsal shares the machine with the stream, so its frames take about twice as long as they will. */
    private static final double CONTENTION = 2;

    private final PutStream view;
    private final OptionalDouble budgetMilliseconds;
    private final LongSupplier nanoClock;
    private final RenderScale.Level first;
    private volatile RenderScale.Level level;
    private double millisecondsAtFirst;
    private int drawsAtLevel;
    private long startNanos;

    Tryout(PutStream view, RenderScale.Level level, OptionalDouble budgetMilliseconds, LongSupplier nanoClock) {
        this.view = view;
        this.nanoClock = nanoClock;
        first = level;
        this.level = level;
        this.budgetMilliseconds = budgetMilliseconds;
    }

    /** The level at which the stream should go on. */
    RenderScale.Level level() {
        return level;
    }

    @Override
    public boolean hasNext() {
        if (drawsAtLevel == 0) {
            return true;
        }
        double milliseconds = (nanoClock.getAsLong() - startNanos) / 1e6 / CONTENTION;
        if (budgetMilliseconds.isEmpty() || milliseconds < 2 * budgetMilliseconds.getAsDouble() || first.isLowest()) {
            return false;
        }
        // The first frame at a level also compiles and lights, so the second decides.
        if (drawsAtLevel == 1) {
            return true;
        }
        millisecondsAtFirst = level.equals(first) ? milliseconds : millisecondsAtFirst;
        if (level.isLowest()) {
            level = RenderScale.isHardlyFaster(milliseconds, millisecondsAtFirst) ? first : level;
            return false;
        }
        level = level.within(milliseconds, budgetMilliseconds.getAsDouble());
        drawsAtLevel = 0;
        return true;
    }

    @Override
    public Shot next() {
        drawsAtLevel++;
        startNanos = nanoClock.getAsLong();
        return new Shot(
                Math.max(2, FramePipe.shrunk(view.getWidth(), level.scale())),
                Math.max(2, FramePipe.shrunk(view.getHeight(), level.scale())),
                level.draft(),
                Wire.cameraOf(view));
    }
}
