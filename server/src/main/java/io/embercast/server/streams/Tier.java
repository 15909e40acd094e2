package io.embercast.server.streams;

import java.util.Arrays;

/** How much of a network a stream may use, from the most to the least. */
enum Tier {
    /** No limit. Its rate is the one at which a network counts as having none. */
    FULL(22_000),
    KILOBITS_14000(14_000),
    KILOBITS_7000(7000),
    KILOBITS_4500(4500),
    KILOBITS_3000(3000),
    KILOBITS_2000(2000),
    KILOBITS_1350(1350),
    KILOBITS_900(900),
    KILOBITS_630(630),
    KILOBITS_420(420),
    KILOBITS_210(210),
    KILOBITS_105(105);

    /** Enough for about 640×360. */
    static final int LEAST_BITS_PER_FRAME = 21_000;

    /** Under any limit. It is about what a sharp frame of 1280×720 takes. */
    static final int MOST_BITS_PER_FRAME = 233_333;

    /** How a tier's bits are spent. */
    record Budget(int bitsPerFrame, int framesPerSecond) {}

    private final int bitsPerSecond;

    Tier(int kilobitsPerSecond) {
        this.bitsPerSecond = 1000 * kilobitsPerSecond;
    }

    /** The best that needs no more than this, or else the last. */
    static Tier within(double bitsPerSecond) {
        return Arrays.stream(values())
                .filter(tier -> tier.bitsPerSecond <= bitsPerSecond)
                .findFirst()
                .orElse(KILOBITS_105);
    }

    int bitsPerSecond() {
        return bitsPerSecond;
    }

    /**
     * Shares the bits among all the frames that the renderer makes. Frames so get coarser first, and smaller once they
     * have too few bits for their pixels. Only when they are as small as they may be do they get fewer.
     */
    Budget budgetAt(int renderedPerSecond) {
        int frames = Math.min(renderedPerSecond, bitsPerSecond / LEAST_BITS_PER_FRAME);
        return new Budget(Math.min(bitsPerSecond / frames, MOST_BITS_PER_FRAME), frames);
    }

    boolean isBelow(Tier other) {
        return bitsPerSecond < other.bitsPerSecond;
    }
}
