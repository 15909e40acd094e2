package io.embercast.server.rooms;

import io.embercast.server.workers.Worker;
import java.time.Duration;

/** Tells an effect that kills its workers from one whose workers are merely unlucky. */
final class CrashRecord {
    private static final Duration HEALTHY_RUN = Duration.ofSeconds(5);
    /** The last known time is a little before the moment of death, so passing it narrowly proves nothing. */
    private static final double CLEAR_MARGIN_SECONDS = 0.5;

    /** One signal to all workers reaches them within this time, and no effect fills the memory so fast. */
    private static final Duration ONE_SWEEP = Duration.ofSeconds(1);

    private boolean underSuspicion;
    private long diedNanos;
    private double diedAtSeconds;

    private boolean excusedSilence;
    private boolean hasSpoken;
    private boolean hasDrawn;
    private long firstPictureNanos;

    void heardWorker() {
        hasSpoken = true;
        excusedSilence = false;
    }

    void sawPicture(long nowNanos) {
        if (!hasDrawn) {
            hasDrawn = true;
            firstPictureNanos = nowNanos;
        }
    }

    /** Records a worker's end, and says whether it is the second in a row that the effect is to blame for. */
    boolean blames(Worker.Ending ending, double timeSeconds, long nowNanos) {
        // Whatever killed or froze the last worker may have done so to the spare too, before it ever saw the effect.
        boolean sharedItsFate = ending.killedFromOutside()
                ? !hasSpoken || nowNanos - diedNanos < ONE_SWEEP.toNanos()
                : !hasSpoken && !excusedSilence;
        if (underSuspicion && sharedItsFate && !hasDrawn) {
            excusedSilence = true;
            return false;
        }
        boolean ranHealthily = hasDrawn
                && (ending.killedFromOutside()
                        || timeSeconds > diedAtSeconds + CLEAR_MARGIN_SECONDS
                        || nowNanos - firstPictureNanos > HEALTHY_RUN.toNanos());
        boolean blamed = underSuspicion && !ranHealthily;
        underSuspicion = !blamed;
        diedAtSeconds = timeSeconds;
        diedNanos = nowNanos;
        hasSpoken = false;
        hasDrawn = false;
        return blamed;
    }

    /** The worker was let go in good health. */
    void clear() {
        underSuspicion = false;
        hasSpoken = false;
        hasDrawn = false;
    }
}
