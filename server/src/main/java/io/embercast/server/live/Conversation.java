package io.embercast.server.live;

import com.google.protobuf.InvalidProtocolBufferException;
import io.embercast.graph.edits.Editor;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.EditBatch;
import io.embercast.protocol.v1.EditResult;
import io.embercast.protocol.v1.Pong;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import io.embercast.server.rooms.Room;
import io.embercast.server.sessions.Role;
import io.embercast.server.sessions.Session;
import io.embercast.server.streams.Client;
import java.util.Optional;

/** Answers one client's messages. A bad one gets a notice and changes nothing. */
final class Conversation {
    private final Session session;
    private final Room room;
    private final Client client;
    private final Role role;

    Conversation(Session session, Client client, Role role) {
        this.role = role;
        this.session = session;
        this.room = session.room();
        this.client = role == Role.DEVICE ? new DeviceClient(client) : client;
    }

    void start() {
        room.join(client);
    }

    void end() {
        room.leave(client);
    }

    /**
     * Handles a message without blocking. An edit waits for the disk, and a transport command must follow the edits
     * before it, so those come back as work for the caller to run in order. No acknowledgement waits behind them.
     */
    Optional<Runnable> receive(byte[] bytes) {
        ClientMessage message;
        try {
            message = ClientMessage.parseFrom(bytes);
            SocketReach.check(role, message);
        } catch (Refusal refused) {
            refused.problems().forEach(this::notice);
            return Optional.empty();
        } catch (InvalidProtocolBufferException garbled) {
            ignore("it is not a ClientMessage in protobuf's binary form.");
            return Optional.empty();
        }
        switch (message.getMessageCase()) {
            case EDIT_BATCH -> {
                return Optional.of(() -> edit(message.getEditBatch()));
            }
            case TRANSPORT -> {
                return Optional.of(() -> noticingFailure(() -> room.command(message.getTransport())));
            }
            case TRIAL_BATCH -> {
                return Optional.of(() -> tryOut(message.getTrialBatch()));
            }
            case PRESENCE -> noticingFailure(() -> room.share(client, message.getPresence()));
            case INSIGHT_REQUEST -> room.ask(client, message.getInsightRequest());
            case VIEW -> noticingFailure(() -> room.view(client, message.getView()));
            case FRAME_ACK -> room.acknowledge(client, message.getFrameAck().getSequence());
            case KEYFRAME_REQUEST -> room.requestKeyframe(client);
            case PING ->
                client.send(ServerMessage.newBuilder()
                        .setPong(Pong.newBuilder().setStamp(message.getPing().getStamp()))
                        .build());
            case INPUT, WATCH, SAVE_TAKE, MESSAGE_NOT_SET ->
                ignore("it is empty, or of a kind that this server does not know.");
        }
        return Optional.empty();
    }

    void receiveText() {
        ignore("it is text, and this socket takes binary protobuf.");
    }

    private void edit(EditBatch batch) {
        EditResult.Builder result = EditResult.newBuilder().setBatchId(batch.getId());
        try {
            result.setRevision(session.edit(batch.getId(), WireEdits.read(batch), role));
        } catch (RuntimeException refused) {
            result.addAllProblems(Problems.in(refused));
        }
        client.send(ServerMessage.newBuilder().setEditResult(result).build());
    }

    private void tryOut(EditBatch batch) {
        EditResult.Builder result = EditResult.newBuilder().setBatchId(batch.getId());
        try {
            Editor.apply(session.effect(), WireEdits.read(batch));
        } catch (RuntimeException refused) {
            result.addAllProblems(Problems.in(refused));
        }
        client.send(ServerMessage.newBuilder().setEditResult(result).build());
    }

    private void noticingFailure(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException refused) {
            Problems.in(refused).forEach(this::notice);
        }
    }

    private void ignore(String cause) {
        notice(Problems.of("bad-message", "A message was ignored: " + cause));
    }

    private void notice(Problem problem) {
        client.send(ServerMessage.newBuilder().setNotice(problem).build());
    }
}
