package io.embercast.server.rooms;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.FrameAck;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.Host;
import io.embercast.protocol.worker.v1.ToWorker;
import io.embercast.server.testing.FakeWorker;
import io.embercast.server.testing.FakeWorkers;
import io.embercast.server.testing.RecordingClient;
import io.embercast.server.testing.Samples;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoomTest {
    private final FakeWorkers workers = new FakeWorkers();
    private final RecordingClient client = new RecordingClient();
    private Rooms rooms;
    private Room room;

    @BeforeEach
    void join(@TempDir Path checkpoints) {
        rooms = new Rooms(workers.pool, 1, checkpoints, workers.clock);
        room = rooms.open("one", revision(1));
        workers.warmUp();
        room.join(client);
    }

    @Test
    void aClientHearsASnapshotAndAStatusAndNeedsNoWorkerUntilItWatches() {
        assertThat(client.messages)
                .extracting(ServerMessage::getMessageCase)
                .containsExactly(ServerMessage.MessageCase.SNAPSHOT, ServerMessage.MessageCase.STATUS);
        assertThat(workers.hosts()).isEmpty();
    }

    @Test
    void aReloadKeepsTheWorkerAndALongAbsenceKeepsTheClock() {
        FakeWorker first = watch(room);
        first.beat(12, 0);
        room.leave(client);
        workers.pass(Hosting.GRACE.dividedBy(2));
        room.join(client);
        assertThat(watch(room)).isSameAs(first);

        room.leave(client);
        workers.pass(Hosting.GRACE);
        assertThat(first.isStopped()).isTrue();
        room.join(client);
        assertThat(hostOrder(watch(room)).getTimeSeconds()).isEqualTo(12);
    }

    @Test
    void theSpareTakesOverFromADeadWorkerWhereItLeftOff() {
        FakeWorker first = watch(room);
        first.drawAndSend();
        first.beat(3, 0);
        room.draw(revision(2));
        workers.pass(Duration.ofSeconds(1));
        first.crash();

        FakeWorker second = workers.lastHost();
        assertThat(hostOrder(second))
                .isEqualTo(hostOrder(first).toBuilder()
                        .setTimeSeconds(3)
                        .setDocument(revision(2).toBuilder().setInputJson("[]"))
                        .build());
        first.drawAndSend();
        second.drawAndSend();
        assertThat(client.frames()).hasSize(2);
        assertThat(client.keyframes()).isEqualTo(2);
    }

    @Test
    void anEffectThatKillsTwoWorkersIsPausedUntilItIsEdited() {
        watch(room).beat(3, 0);
        crashHost();
        workers.lastHost().drawAndSend();
        crashHost();
        workers.pass(Duration.ofMinutes(1));
        assertThat(workers.hosts()).hasSize(2);
        assertThat(client.status().getClock().getPlaying()).isFalse();
        assertThat(client.status().getProblemsList())
                .extracting(Problem::getCode)
                .containsExactly("effect-halted");

        room.draw(revision(2));
        assertThat(workers.hosts()).hasSize(3);
        assertThat(client.status().getClock().getPlaying()).isTrue();
        assertThat(client.status().getProblemsList()).isEmpty();
    }

    @Test
    void playTriesAPausedEffectAgain() {
        watch(room);
        crashHost();
        workers.lastHost().beat(0, 0);
        crashHost();
        assertThat(workers.hosts()).hasSize(2);
        room.command(Transport.newBuilder().setPlaying(true).build());
        workers.warmUp();
        assertThat(workers.hosts()).hasSize(3);
    }

    @Test
    void aSpareThatWasLostWithTheWorkerIsNotBlamedOnTheEffect() {
        watch(room).drawAndSend();
        crashHost();
        crashHost();
        assertThat(workers.hosts()).hasSize(3);

        crashHost();
        assertThat(client.status().getProblems(0).getCode()).isEqualTo("effect-halted");
    }

    @Test
    void aSpareThatSpeaksBeforeTheSameSignalReachesItIsNotBlamedButOneKilledLaterIs() {
        watch(room).drawAndSend();
        workers.pass(Duration.ofSeconds(2));
        workers.warmUp();
        workers.lastHost().beKilled();
        workers.lastHost().beat(0, 0);
        workers.lastHost().beKilled();
        workers.warmUp();

        assertThat(workers.hosts()).hasSize(3);
        assertThat(client.status().getProblemsList()).isEmpty();

        workers.lastHost().beat(0, 0);
        workers.pass(Duration.ofSeconds(2));
        workers.lastHost().beKilled();

        assertThat(client.status().getProblems(0).getCode()).isEqualTo("effect-halted");
    }

    @Test
    void workersThatRanHealthilyAreReplacedHoweverOften() {
        watch(room);
        for (int death = 1; death <= 4; death++) {
            room.acknowledge(
                    client,
                    FrameAck.newBuilder().setSequence(client.frames().size()).build());
            workers.lastHost().drawAndSend();
            if (death <= 2) {
                workers.lastHost().beKilled();
                workers.warmUp();
            } else {
                workers.lastHost().beat(death, 0);
                crashHost();
            }
        }
        assertThat(workers.hosts()).hasSize(5);
    }

    @Test
    void aHeartbeatFromBeforeASeekDoesNotUndoIt() {
        FakeWorker worker = watch(room);
        room.command(Transport.newBuilder().setSeekSeconds(0).build());
        worker.beat(9, 0);
        assertThat(room.timeSeconds()).isZero();
        worker.beat(0.25, 1);
        assertThat(room.timeSeconds()).isEqualTo(0.25);
    }

    @Test
    void aSessionBeyondTheLimitSaysSoAndStartsWhenThereIsRoom() {
        watch(room);
        Room second = rooms.open("two", revision(1));
        second.join(client);
        watch(second);
        assertThat(client.status().getProblemsList())
                .extracting(Problem::getCode)
                .containsExactly("server-full");

        room.close();
        assertThat(client.toldOfDeletion).isTrue();
        workers.pass(Hosting.RETRY_DELAY);
        assertThat(workers.hosts()).hasSize(2);
        assertThat(client.status().getProblemsList()).isEmpty();
    }

    private FakeWorker watch(Room watched) {
        watched.view(client, Samples.view(640, 360));
        workers.warmUp();
        return workers.lastHost();
    }

    private void crashHost() {
        workers.lastHost().crash();
        workers.warmUp();
    }

    private static Host hostOrder(FakeWorker worker) {
        return worker.got(ToWorker::hasHost).get(0).getHost();
    }

    private static Document revision(int number) {
        return Document.newBuilder().setRevision(number).build();
    }
}
