package io.embercast.server.testing;

import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Status;
import io.embercast.server.streams.Client;
import io.embercast.server.streams.Showing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A client that keeps what it is sent. */
public final class RecordingClient implements Client {
    public final List<ServerMessage> messages = new ArrayList<>();
    public boolean backedUp;
    public boolean toldOfDeletion;
    public Duration roundTrip = Duration.ZERO;

    @Override
    public void send(ServerMessage message) {
        messages.add(message);
    }

    @Override
    public void show(int sequence, Showing showing, float transferMilliseconds) {
        Picture.Builder picture = showing.picture().toBuilder();
        picture.getStagesBuilder().setTransferMilliseconds(transferMilliseconds);
        send(ServerMessage.newBuilder()
                .setFrame(Frame.newBuilder().setSequence(sequence).setPicture(picture))
                .build());
    }

    @Override
    public boolean isBackedUp() {
        return backedUp;
    }

    @Override
    public Duration roundTrip() {
        return roundTrip;
    }

    @Override
    public void sessionDeleted() {
        toldOfDeletion = true;
    }

    public List<Frame> frames() {
        return messages.stream()
                .filter(ServerMessage::hasFrame)
                .map(ServerMessage::getFrame)
                .toList();
    }

    public long keyframes() {
        return frames().stream()
                .filter(frame -> frame.getPicture().getKeyframe())
                .count();
    }

    public Status status() {
        return last(ServerMessage::hasStatus).getStatus();
    }

    public ServerMessage last(Predicate<ServerMessage> kind) {
        return messages.stream().filter(kind).reduce((earlier, later) -> later).orElseThrow();
    }
}
