package io.embercast.engine.particles;

/**
 * Some births in one step.
 *
 * @param firstAgeSteps how much of the step is left after the first of them
 * @param spacingSteps how much later each is than the one before
 */
record Births(int count, float firstAgeSteps, float spacingSteps) {
    /** Rounds a count that may be negative, huge or not a number. */
    static int countOf(double wanted) {
        return wanted > 0 ? (int) Math.min(wanted, 1 << 30) : 0;
    }
}
