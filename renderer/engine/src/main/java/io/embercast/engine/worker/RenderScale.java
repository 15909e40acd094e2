package io.embercast.engine.worker;

import io.embercast.engine.view.Draft;
import java.util.Arrays;
import java.util.List;

/** The size and the draft at which a moving picture is drawn, so that a frame keeps to its budget. */
final class RenderScale {
    /** @param scale a share of the view's width and height */
    record Level(double scale, Draft draft) {
        /** For a stream that has no budget. */
        static final Level EXACT = new Level(1, Draft.NONE);

        boolean isLowest() {
            return equals(LEVELS.get(LAST));
        }

        /** The first lower one that would keep to a budget, given what a frame took at this one. */
        Level within(double milliseconds, double budget) {
            int from = LEVELS.indexOf(this);
            int to = from;
            while (to < LAST && guess(to, from, milliseconds) > budget) {
                to++;
            }
            return LEVELS.get(to);
        }
    }

    private static final List<Level> LEVELS = List.of(
            new Level(1, Draft.FINE),
            new Level(0.85, Draft.FINE),
            new Level(0.85, Draft.LIGHT),
            new Level(0.72, Draft.LIGHT),
            new Level(0.6, Draft.LIGHT),
            new Level(0.5, Draft.LIGHT),
            new Level(0.42, Draft.LIGHT),
            new Level(0.42, Draft.COARSE),
            new Level(0.35, Draft.COARSE),
            new Level(0.3, Draft.COARSE),
            new Level(0.3, Draft.ROUGH),
            new Level(0.25, Draft.ROUGH),
            new Level(0.2, Draft.ROUGH),
            new Level(0.16, Draft.ROUGH),
            new Level(0.16, Draft.SKETCH));
    private static final int LAST = LEVELS.size() - 1;
    /** So many frames' median decides, so that one hiccup changes nothing. */
    private static final int WINDOW = 5;
    /** How long it keeps away from levels that were blurrier and no faster, and at most from one that was too slow. */
    private static final int MEMORY_FRAMES = 320;

    /** The first wait before it rises again. Each rise that fails makes the next four times as long. */
    private static final int FIRST_PATIENCE_FRAMES = 20;

    /** A fall within this many frames of a rise shows that the rise was wrong. */
    private static final int TRIAL_FRAMES = 100;

    /** A change of level may cost a keyframe, so it rises only with time to spare. */
    private static final double SHARE_TO_RISE = 0.9;

    private static final double SMALL_SCALE = 0.5;

    private final double[] recent = new double[WINDOW];
    private int count;
    private long frames;
    /** A rehearsal reads it from another thread. */
    private volatile int level;

    private long staysUntil;

    /** The level that it has come down from, what a frame took there, and what the last one took. */
    private int top;

    private double millisecondsAtTop;
    private double millisecondsBefore;

    /** The lowest level that was too slow of late, and what a frame took once it kept to the budget again. */
    private int tooSlow = -1;

    private long tooSlowUntil;
    private long trialUntil;
    private int patienceFrames = FIRST_PATIENCE_FRAMES;
    private double millisecondsBelow;

    Level level() {
        return LEVELS.get(level);
    }

    /** Goes down to a level that was found elsewhere. */
    void fallTo(Level lower) {
        if (LEVELS.indexOf(lower) > level) {
            level = LEVELS.indexOf(lower);
            count = 0;
        }
    }

    /** Takes in what a frame at the present level took. */
    void note(double milliseconds, double budgetMilliseconds) {
        frames++;
        recent[count++] = milliseconds;
        boolean isPlainlySlow = count == 2 && Math.min(recent[0], recent[1]) > 2 * budgetMilliseconds;
        if (count == WINDOW || isPlainlySlow) {
            Arrays.sort(recent, 0, count);
            double median = recent[(count - 1) / 2];
            count = 0;
            if (median <= budgetMilliseconds) {
                rise(median, budgetMilliseconds);
            } else if (frames >= staysUntil) {
                fall(median, budgetMilliseconds);
            }
        }
    }

    private void fall(double milliseconds, double budget) {
        if (millisecondsAtTop == 0) {
            top = level;
            millisecondsAtTop = milliseconds;
        } else if (level == LAST && isHardlyFaster(milliseconds, millisecondsAtTop)) {
            level = top;
            millisecondsAtTop = 0;
            staysUntil = frames + MEMORY_FRAMES;
            return;
        }
        tooSlow = level;
        if (level == top) {
            patienceFrames = frames <= trialUntil ? Math.min(4 * patienceFrames, MEMORY_FRAMES) : FIRST_PATIENCE_FRAMES;
        }
        tooSlowUntil = frames + patienceFrames;
        millisecondsBelow = 0;
        boolean wasInVain = level > top && milliseconds > 0.95 * millisecondsBefore && level().draft != Draft.FINE;
        level = wasInVain ? LAST : LEVELS.indexOf(level().within(milliseconds, budget));
        millisecondsBefore = milliseconds;
    }

    /** Whether the lowest level is not worth its blur, as when the cost is triangles that cannot be thinned. */
    static boolean isHardlyFaster(double milliseconds, double millisecondsWhenSharp) {
        return milliseconds > 0.8 * millisecondsWhenSharp;
    }

    private void rise(double milliseconds, double budget) {
        millisecondsAtTop = 0;
        millisecondsBelow = Math.max(millisecondsBelow, milliseconds);
        if (frames >= tooSlowUntil || milliseconds < millisecondsBelow / 2) {
            tooSlow = -1;
        }
        int to = level;
        while (to - 1 > tooSlow && guess(to - 1, level, milliseconds) < SHARE_TO_RISE * budget) {
            to--;
            trialUntil = frames + TRIAL_FRAMES;
        }
        level = to;
    }

    /**
     * As if all the time went on pixels, and each step of draft saved a quarter of it. In a small picture triangles and
     * passes count too, so a rise from there is taken to cost by the width and not by the area.
     */
    private static double guess(int wanted, int known, double milliseconds) {
        Level to = LEVELS.get(wanted);
        Level from = LEVELS.get(known);
        double least = wanted < known ? SMALL_SCALE : 0;
        double growth = to.scale * Math.max(to.scale, least) / (from.scale * Math.max(from.scale, least));
        return milliseconds * growth * Math.pow(0.75, to.draft.compareTo(from.draft));
    }
}
