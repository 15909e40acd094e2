package io.embercast.server.rooms;

import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.worker.v1.Heartbeat;
import io.embercast.server.problems.Refusal;

/** The server's copy of a session's clock. It follows the worker, and outlives it. */
final class SessionClock {
    private static final float SLOWEST_RATE = 0.01f;
    private static final int FASTEST_RATE = 16;

    private Clock clock = Clock.newBuilder().setPlaying(true).setSpeed(1).build();
    private int transportsSent;

    Clock now() {
        return clock;
    }

    void command(Transport transport) {
        transportsSent++;
        Clock.Builder next = clock.toBuilder().setStill(false);
        if (transport.hasPlaying()) {
            next.setPlaying(transport.getPlaying());
        }
        if (transport.hasSeekSeconds()) {
            next.setTimeSeconds(transport.getSeekSeconds());
        }
        if (transport.hasRate()) {
            next.setRate(transport.getRate());
        }
        if (transport.hasLoopSeconds()) {
            next.setLoopSeconds(transport.getLoopSeconds());
        }
        if (transport.hasRecord()) {
            next.setRecording(transport.getRecord());
        }
        if (transport.getRecord() || transport.getClearInput()) {
            next.setTake("").setTimeSeconds(0).setInputSeconds(0);
        }
        if (transport.hasTake()) {
            next.setTake(transport.getTake());
        }
        clock = next.build();
    }

    static void checkRate(Transport transport) {
        if (transport.hasRate() && !(transport.getRate() >= SLOWEST_RATE && transport.getRate() <= FASTEST_RATE)) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED,
                    "invalid-rate",
                    "The rate must be from " + SLOWEST_RATE + " to " + FASTEST_RATE + ", but it is "
                            + transport.getRate() + ".");
        }
    }

    /** The rate and the loop, for a new worker. */
    Transport pace() {
        return Transport.newBuilder()
                .setRate(clock.hasRate() ? clock.getRate() : 1)
                .setLoopSeconds(clock.getLoopSeconds())
                .build();
    }

    void follow(Heartbeat heartbeat) {
        if (heartbeat.hasClock() && heartbeat.getTransportsSeen() == transportsSent) {
            clock = heartbeat.getClock();
        }
    }

    /** The next worker starts from this clock, and has seen no command. */
    void handOver() {
        transportsSent = 0;
        clock = clock.toBuilder().setSeeking(false).setSpeed(1).build();
    }
}
