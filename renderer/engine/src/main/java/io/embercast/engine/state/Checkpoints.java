package io.embercast.engine.state;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Snapshots to seek from, within a memory budget. They lie thickest in the minute around the present. */
public final class Checkpoints implements AutoCloseable {
    public static final long DEFAULT_BUDGET_BYTES = 768L << 20;

    private static final int MAX_COUNT = 200;
    private static final double CLOSEST_SECONDS = 0.5;
    private static final double DENSE_SECONDS = 60;

    private final long budgetBytes;
    private final NavigableMap<Long, Snapshot> byStep = new TreeMap<>();
    private long sizeBytes;
    private long latestSizeBytes;

    public Checkpoints(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    public Optional<Snapshot> latestUpTo(long step) {
        return Optional.ofNullable(byStep.floorEntry(step)).map(Map.Entry::getValue);
    }

    /** Whether one should be taken now: as often as lets a minute of them fit the budget. */
    public boolean isDue(long step, int stepsPerSecond) {
        Long before = byStep.floorKey(step);
        double seconds = Math.max(CLOSEST_SECONDS, DENSE_SECONDS * latestSizeBytes / budgetBytes);
        return before == null ? latestSizeBytes <= budgetBytes : step - before >= seconds * stepsPerSecond;
    }

    public void add(Snapshot snapshot, int stepsPerSecond) {
        latestUpTo(snapshot.step()).ifPresent(snapshot::shareWith);
        latestSizeBytes = snapshot.sizeBytes();
        byStep.put(snapshot.step(), snapshot);
        sizeBytes += latestSizeBytes;
        while (sizeBytes > budgetBytes || byStep.size() > MAX_COUNT) {
            Snapshot dropped =
                    requireNonNull(byStep.remove(leastMissed(snapshot.step(), DENSE_SECONDS * stepsPerSecond)));
            sizeBytes -= dropped.sizeBytes();
            dropped.close();
        }
    }

    /** The one whose loss leaves the smallest gap, against its distance from the present. The first stays longest. */
    private long leastMissed(long now, double denseSteps) {
        ToDoubleFunction<Long> loss = step -> {
            Long before = byStep.lowerKey(step);
            if (before == null || step == now) {
                return before == null ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
            }
            long after = Objects.requireNonNullElse(byStep.higherKey(step), step);
            return (after - before) / Math.pow(Math.max(1, Math.abs(now - step) / denseSteps), 2);
        };
        return Collections.min(byStep.keySet(), Comparator.comparingDouble(loss));
    }

    /** Frees those of this step and later. */
    public void dropFrom(long step) {
        for (var last = byStep.lastEntry(); last != null && last.getKey() >= step; last = byStep.lastEntry()) {
            byStep.remove(last.getKey());
            sizeBytes -= last.getValue().sizeBytes();
            last.getValue().close();
        }
    }

    public long sizeBytes() {
        return sizeBytes;
    }

    /** Frees them all. More may be added afterwards. */
    @Override
    public void close() {
        byStep.values().forEach(Snapshot::close);
        byStep.clear();
        sizeBytes = 0;
        latestSizeBytes = 0;
    }
}
