package io.embercast.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Insight;
import io.embercast.protocol.v1.InsightRequest;
import io.embercast.protocol.v1.Peer;
import io.embercast.protocol.v1.Presence;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Transport;
import io.embercast.server.sessions.Role;
import io.embercast.server.sessions.Session;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.RecordingClient;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What editors ask of the socket besides edits. */
class TogetherTest {
    private final RecordingClient first = new RecordingClient();
    private final RecordingClient second = new RecordingClient();
    private OfflineServer server;
    private Session session;
    private Conversation firstTalk;
    private Conversation secondTalk;

    @BeforeEach
    void connect(@TempDir Path data) throws IOException {
        server = new OfflineServer(data);
        session = server.sessions.create(OfflineServer.effect(Samples.sky("#000000")));
        firstTalk = new Conversation(session, first, Role.OWNER);
        secondTalk = new Conversation(session, second, Role.OWNER);
        firstTalk.start();
        secondTalk.start();
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    private static void say(Conversation talk, ClientMessage.Builder message) {
        talk.receive(message.build().toByteArray()).ifPresent(Runnable::run);
    }

    private static ClientMessage.Builder presence(String name) {
        return ClientMessage.newBuilder().setPresence(Presence.newBuilder().setName(name));
    }

    @Test
    void presenceReachesThoseWhoHaveOneAndEndsWithTheConnection() {
        say(firstTalk, presence("one"));
        assertThat(second.messages).noneMatch(ServerMessage::hasPeer);

        say(secondTalk, presence("two"));
        assertThat(second.last(ServerMessage::hasPeer).getPeer().getPresence().getName())
                .isEqualTo("one");

        say(secondTalk, presence("x".repeat(65)));
        assertThat(second.last(ServerMessage::hasNotice).getNotice().getCode()).isEqualTo("bad-presence");
        assertThat(first.last(ServerMessage::hasPeer).getPeer().getPresence().getName())
                .isEqualTo("two");

        secondTalk.end();
        assertThat(first.last(ServerMessage::hasPeer).getPeer())
                .isEqualTo(Peer.newBuilder().setId(2).build());
    }

    @Test
    void aTrialIsAnsweredAndChangesNothing() {
        say(firstTalk, ClientMessage.newBuilder().setTrialBatch(Samples.setSky("a", "#ff0000")));
        assertThat(first.last(ServerMessage::hasEditResult).getEditResult().getProblemsList())
                .isEmpty();

        say(firstTalk, ClientMessage.newBuilder().setTrialBatch(Samples.setSky("b", "red")));
        assertThat(first.last(ServerMessage::hasEditResult).getEditResult().getProblemsList())
                .extracting(Problem::getCode)
                .containsExactly("type-mismatch");
        assertThat(session.document().getRevision()).isEqualTo(1);
    }

    @Test
    void aQuestionWithNoWorkerGetsAnEmptyAnswer() {
        say(
                firstTalk,
                ClientMessage.newBuilder()
                        .setInsightRequest(InsightRequest.newBuilder().setId(9)));
        assertThat(first.last(ServerMessage::hasInsight).getInsight())
                .isEqualTo(Insight.newBuilder().setId(9).build());
    }

    @Test
    void theRateAndTheLoopAreEveryonesAndAreChecked() {
        say(
                firstTalk,
                ClientMessage.newBuilder()
                        .setTransport(Transport.newBuilder().setRate(0.25f).setLoopSeconds(3)));
        say(
                firstTalk,
                ClientMessage.newBuilder().setTransport(Transport.newBuilder().setRate(Float.NaN)));

        assertThat(first.last(ServerMessage::hasNotice).getNotice().getCode()).isEqualTo("invalid-rate");
        assertThat(second.status().getClock().getRate()).isEqualTo(0.25f);
        assertThat(second.status().getClock().getLoopSeconds()).isEqualTo(3);
    }
}
