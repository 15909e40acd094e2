package io.embercast.engine.worker;

/**
 * Slows the clock of an effect whose single steps outlast a frame, which no slice can cut short. Frames between the steps
 * then still get their time.
 */
final class Pace {
    private static final double SHARE_FOR_STEPS = 0.2;
    private static final double LONG_STEP_SECONDS = 0.04;

    /** The quickest of these counts, so that a compile or a checkpoint does not. */
    private final double[] recentStepSeconds = new double[3];

    private int next;

    /** Takes in the real time that some steps took. */
    void note(long nanos, long steps) {
        if (steps > 0) {
            recentStepSeconds[next] = nanos / 1e9 / steps;
            next = (next + 1) % recentStepSeconds.length;
        }
    }

    /** From 0 to 1. */
    double factor(double stepsPerSecond) {
        double seconds = Math.min(recentStepSeconds[0], Math.min(recentStepSeconds[1], recentStepSeconds[2]));
        return seconds < LONG_STEP_SECONDS ? 1 : Math.min(1, SHARE_FOR_STEPS / (seconds * stepsPerSecond));
    }
}
