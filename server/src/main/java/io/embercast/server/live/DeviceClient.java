package io.embercast.server.live;

import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import io.embercast.protocol.v1.Status;
import io.embercast.server.streams.Client;
import io.embercast.server.streams.Showing;
import java.time.Duration;
import java.util.Set;

/** A client that is told of the picture and the clock, and nothing of the effect behind them. */
final class DeviceClient implements Client {
    /** A connection starts with a snapshot, so a device gets one with nothing in it. */
    private static final ServerMessage BLANK = ServerMessage.newBuilder()
            .setSnapshot(Snapshot.newBuilder().setEffectJson("{\"format\": 1, \"nodes\": {}}"))
            .build();

    /** These say why there is no picture. Other problems quote the effect. */
    private static final Set<String> SHOWN_PROBLEMS = Set.of("server-full", "effect-halted", "renderer-unavailable");

    private final Client device;
    private volatile boolean greeted;

    DeviceClient(Client device) {
        this.device = device;
    }

    @Override
    public void send(ServerMessage message) {
        if (message.hasPong() || (message.hasNotice() && isAboutNoNode(message.getNotice()))) {
            device.send(message);
        } else if (message.hasStatus()) {
            device.send(ServerMessage.newBuilder()
                    .setStatus(withoutTheEffect(message.getStatus()))
                    .build());
        } else if (message.hasSnapshot() && !greeted) {
            greeted = true;
            device.send(BLANK);
        }
    }

    private static boolean isAboutNoNode(Problem notice) {
        return notice.getNode().isEmpty();
    }

    private static Status withoutTheEffect(Status status) {
        Status.Builder shown = Status.newBuilder().setClock(status.getClock()).setViewers(status.getViewers());
        if (status.hasRenderer()) {
            shown.setRenderer(status.getRenderer());
        }
        status.getProblemsList().stream()
                .filter(problem -> SHOWN_PROBLEMS.contains(problem.getCode()))
                .forEach(shown::addProblems);
        return shown.build();
    }

    @Override
    public void show(int sequence, Showing showing, float transferMilliseconds) {
        device.show(sequence, showing, transferMilliseconds);
    }

    @Override
    public boolean isBackedUp() {
        return device.isBackedUp();
    }

    @Override
    public Duration roundTrip() {
        return device.roundTrip();
    }

    @Override
    public void sessionDeleted() {
        device.sessionDeleted();
    }
}
