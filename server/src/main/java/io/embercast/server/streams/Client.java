package io.embercast.server.streams;

import io.embercast.protocol.v1.ServerMessage;
import java.time.Duration;

/** The far end of a live connection. No method blocks. */
public interface Client {
    void send(ServerMessage message);

    /** Sends a frame, whose data may be overwritten once the showing is closed. */
    void show(int sequence, Showing showing, float transferMilliseconds);

    /** True while earlier messages still wait for the network to take them. */
    boolean isBackedUp();

    /** The shortest of the recent round trips, or zero before the first. */
    Duration roundTrip();

    /** Closes the connection because its session no longer exists. */
    void sessionDeleted();
}
