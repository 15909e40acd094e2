package io.embercast.server.rooms;

import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.worker.v1.Heartbeat;

/** The server's copy of a session's clock. It follows the worker, and outlives it. */
final class SessionClock {
    private Clock clock = Clock.newBuilder().setPlaying(true).setSpeed(1).build();
    private int transportsSent;

    Clock now() {
        return clock;
    }

    void command(Transport transport) {
        transportsSent++;
        Clock.Builder next = clock.toBuilder();
        if (transport.hasPlaying()) {
            next.setPlaying(transport.getPlaying());
        }
        if (transport.hasSeekSeconds()) {
            next.setTimeSeconds(transport.getSeekSeconds());
        }
        clock = next.build();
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
