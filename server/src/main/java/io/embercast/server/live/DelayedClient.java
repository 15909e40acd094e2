package io.embercast.server.live;

import io.embercast.protocol.v1.AddedDelay;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.streams.Client;
import io.embercast.server.streams.Showing;
import java.time.Duration;

/** A client whose round trip includes the delay that it says it adds itself. */
final class DelayedClient implements Client {
    private static final long MAX_ADDED_MILLISECONDS = 1000;

    private final Client client;
    private volatile Duration added = Duration.ZERO;

    DelayedClient(Client client) {
        this.client = client;
    }

    void setDelay(AddedDelay delay) {
        long milliseconds = Integer.toUnsignedLong(delay.getRoundTripMilliseconds());
        added = Duration.ofMillis(Math.min(milliseconds, MAX_ADDED_MILLISECONDS));
    }

    @Override
    public Duration roundTrip() {
        return client.roundTrip().plus(added);
    }

    @Override
    public void send(ServerMessage message) {
        client.send(message);
    }

    @Override
    public void show(int sequence, Showing showing, float transferMilliseconds) {
        client.show(sequence, showing, transferMilliseconds);
    }

    @Override
    public boolean isBackedUp() {
        return client.isBackedUp();
    }

    @Override
    public void sessionDeleted() {
        client.sessionDeleted();
    }
}
