package io.embercast.server.live;

import java.util.function.LongSupplier;

/** A bucket that one socket's messages draw on. It holds enough for the backlog of a network that stalled. */
final class MessageRate {
    private static final int BURST_SECONDS = 10;
    /** A long message counts as many, which bounds the bytes too. */
    private static final int BYTES_PER_MESSAGE = 16 << 10;

    private final int perSecond;
    private final LongSupplier nanoClock;
    private double allowance;
    private long lastNanos;

    MessageRate(int perSecond, LongSupplier nanoClock) {
        this.perSecond = perSecond;
        this.nanoClock = nanoClock;
        allowance = (double) perSecond * BURST_SECONDS;
        lastNanos = nanoClock.getAsLong();
    }

    boolean admits(int bytes) {
        long now = nanoClock.getAsLong();
        allowance = Math.min(allowance + (now - lastNanos) * 1e-9 * perSecond, (double) perSecond * BURST_SECONDS);
        allowance -= Math.max(1, bytes / BYTES_PER_MESSAGE);
        lastNanos = now;
        return allowance >= 0;
    }
}
