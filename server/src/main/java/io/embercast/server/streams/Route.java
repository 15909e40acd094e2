package io.embercast.server.streams;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the network to one viewer can carry, and the tier that follows from it. Each frame is a train of packets: the
 * time that it takes beyond the bare round trip is its wait in a queue, and then its own passage.
 */
final class Route {
    private static final double LATE_SECONDS = 0.05;
    /** Frames without a limit need room to spare, or a window of them takes seconds to drain when the rate falls. */
    private static final double LATE_FOR_LARGE_SECONDS = 0.015;

    private static final double GRAVE_SECONDS = 0.15;
    /** A tier falls once every frame has been late for this long. */
    private static final double CONGESTED_SECONDS = 0.35;
    /** What timers and threads add to any measurement. */
    private static final double NOISE_SECONDS = 0.003;

    /** The shares of the measured rate that a tier may take. The gap between them keeps it from swinging. */
    private static final double SHARE_ON_A_FALL = 0.75;

    private static final double SHARE_ON_A_RISE = 0.5;

    private static final double MEMORY_SECONDS = 2;
    private static final int MAX_PASSAGES = 64;
    private static final int PASSAGES_TO_JUDGE = 5;
    /** Short bursts may pass faster than a network can keep up, so it is climbed in steps. */
    private static final double MAX_RISE = 4;

    private static final double FIRST_PATIENCE_SECONDS = 1;
    private static final double MAX_PATIENCE_SECONDS = 32;
    /** A fall within this time of a rise shows that the rise was wrong. */
    private static final double TRIAL_SECONDS = 5;

    /** @param busySeconds the part of the delay that was not spent behind the frame before */
    private record Passage(double arrivalSeconds, double bits, double delaySeconds, double busySeconds) {
        double bitsPerSecond() {
            return bits / Math.max(busySeconds, 1e-4);
        }

        /** Whatever else held it up, the network was no slower than this. */
        double leastBitsPerSecond() {
            return bits / Math.max(delaySeconds - NOISE_SECONDS, 1e-4);
        }

        /** The same, if noise has hidden some of the delay rather than added to it. */
        double sureBitsPerSecond() {
            return bits / (delaySeconds + NOISE_SECONDS);
        }
    }

    /** Of the present tier, newest first. */
    private final Deque<Passage> passages = new ArrayDeque<>();

    private Tier tier = Tier.FULL;
    private double lastArrivalSeconds = Double.NEGATIVE_INFINITY;
    private double changedSeconds = Double.NEGATIVE_INFINITY;
    private double patienceSeconds = FIRST_PATIENCE_SECONDS;
    private boolean hasJustRisen;
    private double delaySeconds;
    private double bitsPerSecond;

    Tier tier() {
        return tier;
    }

    /** What recent frames have taken beyond the bare round trip. */
    double delaySeconds() {
        return delaySeconds;
    }

    /** The rate at which the last frames passed, or zero before the first. */
    double bitsPerSecond() {
        return bitsPerSecond;
    }

    /** @param arrivalNanos when the acknowledgement would have come from a client that took no time */
    void note(long sentNanos, long arrivalNanos, long bytes, Duration roundTrip) {
        double arrival = arrivalNanos / 1e9;
        double delay = Math.max(0, (arrivalNanos - sentNanos - roundTrip.toNanos()) / 1e9);
        var passage =
                new Passage(arrival, 8.0 * bytes, delay, Math.min(delay, Math.max(0, arrival - lastArrivalSeconds)));
        lastArrivalSeconds = arrival;
        delaySeconds += (delay - delaySeconds) / 4;
        Passage before = passages.peekFirst();
        bitsPerSecond = Math.max(passage.bitsPerSecond(), before == null ? 0 : before.bitsPerSecond());
        if (sentNanos / 1e9 >= changedSeconds) {
            passages.addFirst(passage);
        }
        while (passages.size() > MAX_PASSAGES
                || (passages.size() > PASSAGES_TO_JUDGE
                        && arrival - passages.getLast().arrivalSeconds > MEMORY_SECONDS)) {
            passages.removeLast();
        }
    }

    /** Moves to the tier that the last frames call for, and says whether that is another. */
    boolean adapt(Tier.@Nullable Budget budget, long nowNanos) {
        double now = nowNanos / 1e9;
        Tier lower = tierUnderCongestion(budget);
        if (lower.isBelow(tier)) {
            boolean roseTooFar = hasJustRisen && now - changedSeconds < TRIAL_SECONDS;
            patienceSeconds = roseTooFar ? Math.min(4 * patienceSeconds, MAX_PATIENCE_SECONDS) : patienceSeconds;
            return change(lower, now);
        }
        if (hasJustRisen && now - changedSeconds >= TRIAL_SECONDS) {
            hasJustRisen = false;
            patienceSeconds = FIRST_PATIENCE_SECONDS;
        }
        if (tier == Tier.FULL || now - changedSeconds < patienceSeconds || passages.size() < PASSAGES_TO_JUDGE) {
            return false;
        }
        // Small frames pass within the noise, so soon after a fall they are not given the benefit of the doubt.
        boolean isWary = !hasJustRisen && now - changedSeconds < TRIAL_SECONDS;
        double proven =
                quantile(List.copyOf(passages), isWary ? Passage::sureBitsPerSecond : Passage::leastBitsPerSecond, 0.5);
        Tier higher = Tier.within(Math.min(SHARE_ON_A_RISE * proven, MAX_RISE * tier.bitsPerSecond()));
        return tier.isBelow(higher) && change(higher, now);
    }

    /** Falls to the tier for the last rate without waiting for a queue to show, and says whether that is another. */
    boolean fitLastRate(long nowNanos) {
        Tier fitting = Tier.within(SHARE_ON_A_FALL * bitsPerSecond);
        return passages.size() > 1 && fitting.isBelow(tier) && change(fitting, nowNanos / 1e9);
    }

    private Tier tierUnderCongestion(Tier.@Nullable Budget budget) {
        List<Passage> late = lateRun();
        // Frames that are about as small as they can be were not held up by their size.
        if (late.isEmpty() || quantile(late, Passage::bits, 0.5) < 0.7 * Tier.LEAST_BITS_PER_FRAME) {
            return tier;
        }
        // Jitter and stalls deliver frames in bunches, which a bottleneck never does, so the quicker ones decide.
        double rate = quantile(late, Passage::bitsPerSecond, 0.75);
        if (quantile(late, Passage::delaySeconds, 0) < GRAVE_SECONDS) {
            // A mild delay can wait until the last frame that passed quickly is forgotten.
            rate = Math.max(
                    rate,
                    passages.stream()
                            .mapToDouble(Passage::leastBitsPerSecond)
                            .max()
                            .orElseThrow());
        }
        return Tier.within(SHARE_ON_A_FALL * rate / overshoot(budget));
    }

    /** By what factor the encoder misses its budget, once the large frames at the start of a stream are past. */
    private double overshoot(Tier.@Nullable Budget budget) {
        if (budget == null || passages.size() < PASSAGES_TO_JUDGE) {
            return 1;
        }
        List<Passage> newest = passages.stream().limit(PASSAGES_TO_JUDGE).toList();
        return Math.max(1, quantile(newest, Passage::bits, 0) / budget.bitsPerFrame());
    }

    /** The newest frames, if they were all late and took long enough to prove it. */
    private List<Passage> lateRun() {
        var run = new ArrayList<Passage>();
        double busySeconds = 0;
        for (Passage passage : passages) {
            boolean isLarge = tier == Tier.FULL && passage.bits > Tier.MOST_BITS_PER_FRAME;
            if (passage.delaySeconds < (isLarge ? LATE_FOR_LARGE_SECONDS : LATE_SECONDS)) {
                break;
            }
            run.add(passage);
            busySeconds += passage.busySeconds;
            if (run.size() > 1 && busySeconds >= CONGESTED_SECONDS) {
                return run;
            }
        }
        return List.of();
    }

    private boolean change(Tier next, double nowSeconds) {
        hasJustRisen = tier.isBelow(next);
        tier = next;
        changedSeconds = nowSeconds;
        passages.clear();
        return true;
    }

    private static double quantile(List<Passage> of, ToDoubleFunction<Passage> measure, double share) {
        return of.stream().mapToDouble(measure).sorted().toArray()[(int) (share * of.size())];
    }
}
