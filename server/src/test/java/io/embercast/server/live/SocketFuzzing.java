package io.embercast.server.live;

import io.embercast.protocol.v1.Problem;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Role;
import io.embercast.server.sessions.Session;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.RecordingClient;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Gives bytes to a session as a live message from its owner. The session lasts for as long as its folder is used. */
public final class SocketFuzzing {
    private static Path folder;
    private static Session session;

    private SocketFuzzing() {}

    /** Throws a {@link Refusal} with the problems that the sender hears of. */
    public static void receive(byte[] message, Path scratch) throws IOException {
        if (!scratch.equals(folder)) {
            folder = scratch;
            session = new OfflineServer(scratch).sessions.create(OfflineServer.effect(Samples.sky("#000000")));
        }
        var client = new RecordingClient();
        var conversation = new Conversation(session, client, Role.OWNER);
        conversation.start();
        conversation.receive(message).ifPresent(Runnable::run);
        conversation.end();

        List<Problem> problems = client.messages.stream()
                .flatMap(it ->
                        it.hasNotice() ? Stream.of(it.getNotice()) : it.getEditResult().getProblemsList().stream())
                .toList();
        if (problems.stream().anyMatch(problem -> problem.getCode().equals("internal-error"))) {
            throw new AssertionError("The server failed. Its log has the cause.");
        }
        if (!problems.isEmpty()) {
            throw new Refusal(Refusal.Kind.INVALID, problems);
        }
    }
}
