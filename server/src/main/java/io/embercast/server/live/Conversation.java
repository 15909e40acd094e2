package io.embercast.server.live;

import com.google.protobuf.InvalidProtocolBufferException;
import io.embercast.graph.edits.Editor;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.EditBatch;
import io.embercast.protocol.v1.EditResult;
import io.embercast.protocol.v1.Input;
import io.embercast.protocol.v1.Pong;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.SaveTake;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import io.embercast.server.rooms.Room;
import io.embercast.server.sessions.Role;
import io.embercast.server.sessions.Session;
import io.embercast.server.streams.Client;
import java.util.Optional;
import java.util.function.IntSupplier;

/** Answers one client's messages. A bad one gets a notice and changes nothing. */
final class Conversation {
    private final Session session;
    private final Room room;
    private final DelayedClient client;
    private final Role role;

    Conversation(Session session, Client client, Role role) {
        this.role = role;
        this.session = session;
        this.room = session.room();
        this.client = new DelayedClient(role == Role.DEVICE ? new DeviceClient(client) : client);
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
                return Optional.of(() -> noticingFailure(() -> session.input().command(message.getTransport())));
            }
            case SAVE_TAKE -> {
                return Optional.of(() -> saveTake(message.getSaveTake()));
            }
            case INPUT -> noticingFailure(() -> give(message.getInput()));
            case WATCH ->
                noticingFailure(() -> room.listen(client, message.getWatch().getFormulasList()));
            case TRIAL_BATCH -> {
                return Optional.of(() -> tryOut(message.getTrialBatch()));
            }
            case PRESENCE -> noticingFailure(() -> room.share(client, message.getPresence()));
            case DEVICE_REPORT -> noticingFailure(() -> room.takeReport(client, message.getDeviceReport()));
            case ADDED_DELAY -> client.setDelay(message.getAddedDelay());
            case INSIGHT_REQUEST -> room.ask(client, message.getInsightRequest());
            case VIEW -> noticingFailure(() -> room.view(client, message.getView()));
            case FRAME_ACK -> room.acknowledge(client, message.getFrameAck());
            case KEYFRAME_REQUEST -> room.requestKeyframe(client);
            case PING ->
                client.send(ServerMessage.newBuilder()
                        .setPong(Pong.newBuilder().setStamp(message.getPing().getStamp()))
                        .build());
            case MESSAGE_NOT_SET -> ignore("it is empty, or of a kind that this server does not know.");
        }
        return Optional.empty();
    }

    void receiveText() {
        ignore("it is text, and this socket takes binary protobuf.");
    }

    private void give(Input input) {
        session.input().give(client, WireInput.read(input));
        if (input.getTakeOver()) {
            room.handOver(client);
        }
    }

    private void edit(EditBatch batch) {
        answer(batch.getId(), () -> session.edit(batch.getId(), WireEdits.read(batch), role));
    }

    private void saveTake(SaveTake take) {
        answer(take.getBatchId(), () -> session.input().saveTake(take.getBatchId(), take.getName(), role));
    }

    private void tryOut(EditBatch batch) {
        answer(batch.getId(), () -> {
            Editor.apply(session.effect(), WireEdits.read(batch));
            return 0;
        });
    }

    private void answer(String batchId, IntSupplier revision) {
        EditResult.Builder result = EditResult.newBuilder().setBatchId(batchId);
        try {
            result.setRevision(revision.getAsInt());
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
