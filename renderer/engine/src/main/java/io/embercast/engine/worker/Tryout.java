package io.embercast.engine.worker;

import io.embercast.engine.playback.Shot;
import io.embercast.protocol.worker.v1.PutStream;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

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
    private final Supplier<RenderScale.Level> ofStream;
    private boolean hasBegun;
    private RenderScale.Level first;
    private RenderScale.Level level;
    private double millisecondsAtFirst;
    private int drawsAtLevel;
    private long startNanos;

    Tryout(
            PutStream view,
            Supplier<RenderScale.Level> ofStream,
            OptionalDouble budgetMilliseconds,
            LongSupplier nanoClock) {
        this.view = view;
        this.nanoClock = nanoClock;
        this.ofStream = ofStream;
        first = ofStream.get();
        level = first;
        this.budgetMilliseconds = budgetMilliseconds;
    }

    /** The level that the stream should fall to, if its own was too dear. */
    Optional<RenderScale.Level> lower() {
        return level.equals(first) ? Optional.empty() : Optional.of(level);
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
        if (!hasBegun) {
            // A volume tool may have taken long.
            hasBegun = true;
            first = ofStream.get();
            level = first;
        }
        drawsAtLevel++;
        startNanos = nanoClock.getAsLong();
        return new Shot(
                Math.max(2, FramePipe.shrunk(view.getWidth(), level.scale())),
                Math.max(2, FramePipe.shrunk(view.getHeight(), level.scale())),
                level.draft(),
                Wire.cameraOf(view));
    }
}
