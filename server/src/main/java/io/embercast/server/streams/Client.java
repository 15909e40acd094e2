package io.embercast.server.streams;

import com.google.protobuf.ByteString;
import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import java.time.Duration;

/** The far end of a live connection. No method blocks. */
public interface Client {
    void send(ServerMessage message);

    /** Sends a frame. A client with a socket does so without a copy of its own. */
    default void show(int sequence, Showing showing, float transferMilliseconds) {
        Picture.Builder picture = showing.picture().toBuilder();
        picture.setData(ByteString.copyFrom(picture.getData().asReadOnlyByteBuffer()))
                .getStagesBuilder()
                .setTransferMilliseconds(transferMilliseconds);
        send(ServerMessage.newBuilder()
                .setFrame(Frame.newBuilder().setSequence(sequence).setPicture(picture))
                .build());
    }

    /** True while earlier messages still wait for the network to take them. */
    boolean isBackedUp();

    /** The shortest of the recent round trips, or zero before the first. */
    Duration roundTrip();

    /** Closes the connection because its session no longer exists. */
    void sessionDeleted();
}
