package io.embercast.engine.worker;

import java.util.Arrays;

/** The share of a view's width and height at which a moving picture is drawn, so that a frame keeps to its budget. */
final class RenderScale {
    private static final double[] LEVELS = {1, 0.85, 0.72, 0.6, 0.5, 0.42, 0.35, 0.3, 0.25};

    /** So many frames' median decides, so that one hiccup changes nothing. */
    private static final int WINDOW = 5;

    /** How long it stays away from levels that were blurrier and no faster, as when triangles are the cost. */
    private static final int FRAMES_ABOVE_FLOOR = 300;

    /** From this level on, volumes are drafts. They stay so as the scale recovers, until there is ample time. */
    private static final int DRAFT_LEVEL = 3;

    private static final double AMPLE_SHARE = 0.2;

    private final double[] recent = new double[WINDOW];
    private int count;
    private boolean isDraft;
    private int level;
    private int lowest = LEVELS.length - 1;
    private int framesUntilRetry;

    /** The level that it has just come down from, and what a frame took there. */
    private int levelBefore;

    private double millisecondsBefore;

    double scale() {
        return LEVELS[level];
    }

    boolean isDraft() {
        return isDraft;
    }

    /** Takes in what a frame at the present scale took. */
    void note(double milliseconds, double budgetMilliseconds) {
        if (framesUntilRetry > 0 && --framesUntilRetry == 0) {
            lowest = LEVELS.length - 1;
        }
        recent[count++] = milliseconds;
        boolean isPlainlySlow = count == 2 && Math.min(recent[0], recent[1]) > 2 * budgetMilliseconds;
        if (count == WINDOW || isPlainlySlow) {
            Arrays.sort(recent, 0, count);
            double median = recent[(count - 1) / 2];
            count = 0;
            choose(median, budgetMilliseconds);
        }
    }

    private void choose(double milliseconds, double budget) {
        boolean wasInVain = levelBefore < level && milliseconds > 0.95 * millisecondsBefore && milliseconds > budget;
        if (wasInVain) {
            level = levelBefore;
            // Lighting a volume takes no less time for fewer pixels, so drafts are tried before it gives up.
            lowest = isDraft ? level : lowest;
            isDraft = true;
            framesUntilRetry = FRAMES_ABOVE_FLOOR;
            return;
        }
        levelBefore = level;
        millisecondsBefore = milliseconds;
        // As if all the time went on pixels, which errs towards a small change in both directions.
        double perArea = milliseconds / square(LEVELS[level]);
        while (level < lowest && perArea * square(LEVELS[level]) > budget) {
            level++;
        }
        while (level > 0 && level <= levelBefore && perArea * square(LEVELS[level - 1]) < budget) {
            level--;
        }
        isDraft = level >= DRAFT_LEVEL || (isDraft && (level > 0 || milliseconds > AMPLE_SHARE * budget));
    }

    private static double square(double number) {
        return number * number;
    }
}
