package io.embercast.server.streams;

import java.util.Arrays;

/**
 * How much of a network a stream may use, from the most to the least. Frames get coarser first. Once they have too few
 * bits for their pixels they get smaller, down to about 640×360, and from there on they get fewer.
 */
enum Tier {
    /** No limit. Its rate is the one at which a network counts as having none. */
    FULL(22_000, 60),
    KILOBITS_14000(14_000, 60),
    KILOBITS_7000(7000, 30),
    KILOBITS_4500(4500, 30),
    KILOBITS_3000(3000, 30),
    KILOBITS_2000(2000, 30),
    KILOBITS_1350(1350, 30),
    KILOBITS_900(900, 30),
    KILOBITS_630(630, 30),
    KILOBITS_420(420, 20),
    KILOBITS_210(210, 10),
    KILOBITS_105(105, 5);

    /** The last one before the frame rate falls. No frame is given fewer bits than here. */
    static final Tier SMALLEST_FRAMES = KILOBITS_630;

    private final int bitsPerSecond;
    private final int framesPerSecond;

    Tier(int kilobitsPerSecond, int framesPerSecond) {
        this.bitsPerSecond = 1000 * kilobitsPerSecond;
        this.framesPerSecond = framesPerSecond;
    }

    /** The best that needs no more than this, or else the last. */
    static Tier within(double bitsPerSecond) {
        return Arrays.stream(values())
                .filter(tier -> tier.bitsPerSecond <= bitsPerSecond)
                .findFirst()
                .orElse(KILOBITS_105);
    }

    int bitsPerFrame() {
        return bitsPerSecond / framesPerSecond;
    }

    int framesPerSecond() {
        return framesPerSecond;
    }

    boolean isBelow(Tier other) {
        return bitsPerSecond < other.bitsPerSecond;
    }
}
