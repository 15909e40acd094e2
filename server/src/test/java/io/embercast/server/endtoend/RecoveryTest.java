package io.embercast.server.endtoend;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Status;
import io.embercast.server.testing.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One server follows a file, loses its workers, and is killed at the end. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RecoveryTest {
    @TempDir
    static Path folder;

    private static Path file;
    private static ServerProcess server;

    @BeforeAll
    static void start() throws Exception {
        file = Files.writeString(folder.resolve("sky.json"), Samples.flickeringSky());
        server = new ServerProcess(folder, file.toString());
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    @Test
    @Order(1)
    void aSecondServerIsKeptOutOfTheDataFolder() {
        assertThatThrownBy(() -> new ServerProcess(folder)).hasMessageContaining("is using the data folder");
    }

    @Test
    @Order(2)
    void aServedFileOutlivesItsWorkersAndFollowsItsSaves() throws Exception {
        assertThat(new Rest(server).metric("embercast_workers_lost_total")).isZero();
        try (var client = new LiveClient(server, server.firstSession()).watch(160, 90)) {
            client.awaitPicture(picture -> picture.getTimeSeconds() > 1.5);
            for (String signal : List.of("KILL", "STOP")) {
                double before = client.pictures.get(client.pictures.size() - 1).getTimeSeconds();
                // The oldest worker is the one that hosts. The other is the spare.
                long host = server.oldestWorker().pid();
                new ProcessBuilder("bash", "-c", "kill -" + signal + " " + host)
                        .start()
                        .waitFor();

                Picture resumed = client.awaitPicture(Picture::getKeyframe);
                assertThat(resumed.getTimeSeconds()).isGreaterThan(before - 1);
                client.awaitPicture(picture -> picture.getTimeSeconds() > before + 1);
            }
            assertThat(server.log()).contains("was killed", "stopped answering");
            assertThat(new Rest(server).metric("embercast_workers_lost_total")).isGreaterThanOrEqualTo(2);

            Files.writeString(file, "{ \"format\": 1, \"nodes\": ");
            client.await(message -> message.getStatus().getProblemsCount() > 0);
            assertThat(server.log()).contains("sky.json: Not valid JSON");

            Path draft = Files.writeString(folder.resolve("draft"), Samples.sky("#2060d0"));
            Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
            client.awaitPicture(picture -> picture.getRevision() == 2);
            List<Integer> colours = Colours.decode(client.pictures);
            Colours.assertNear(colours.get(colours.size() - 1), 0x2060d0);
        }
    }

    @Test
    @Order(3)
    @Tag("thorough")
    void aPauseOfTheWholeMachineCostsNoWorker() throws Exception {
        var rest = new Rest(server);
        try (var client = new LiveClient(server, rest.create(Samples.flickeringSky())).watch(160, 90)) {
            client.awaitPicture(picture -> picture.getTimeSeconds() > 0.5);
            double lost = rest.metric("embercast_workers_lost_total");
            String workers = server.workers().stream().map(it -> " " + it.pid()).collect(joining());

            server.signal("STOP");
            new ProcessBuilder("bash", "-c", "kill -STOP" + workers + "; sleep 7")
                    .start()
                    .waitFor();
            server.signal("CONT");
            new ProcessBuilder("bash", "-c", "sleep 0.3; kill -CONT" + workers)
                    .start()
                    .waitFor();

            client.awaitPicture(picture -> picture.getTimeSeconds() > 3);
            assertThat(rest.metric("embercast_workers_lost_total")).isEqualTo(lost);
        }
    }

    @Test
    @Order(4)
    void acknowledgedEditsAndTheirIdsSurviveAKillInAStormAndAMissingDriver() throws Exception {
        var rest = new Rest(server);
        String id = rest.create(Samples.sky("#000000"));
        String guestToken = rest.call("POST", "/sessions/" + id + "/links", "{}")
                .json()
                .path("token")
                .stringValue();
        var storm = new Storm(rest, rest.create(Samples.sky("#000000")));
        storm.check(rest);
        List<ProcessHandle> workers = server.workers();
        try (var client = new LiveClient(server, id)) {
            assertThat(client.edit(Samples.setSky("once", "#ff0000")).getRevision())
                    .isEqualTo(2);
            storm.killAfter(50, List.of(server), server);
        }

        // The second start also has no driver to draw with, which costs it no document.
        var noDriver = Map.of(
                "__EGL_VENDOR_LIBRARY_FILENAMES", folder.resolve("absent.json").toString());
        try (var next = new ServerProcess(folder, noDriver, file.toString());
                var client = new LiveClient(next, id)) {
            storm.check(new Rest(next));
            assertThat(List.of(next.firstSession(), next.token)).containsExactly(server.firstSession(), server.token);
            assertThat(client.await(ServerMessage::hasSnapshot).getSnapshot().getEffectJson())
                    .contains("#ff0000");
            assertThat(client.edit(Samples.setSky("once", "#ff0000")).getRevision())
                    .isEqualTo(2);

            new Rest(next, guestToken).get("/sessions/" + id).expect(200);

            Status status = client.watch(64, 64)
                    .await(message -> message.getStatus().getProblemsCount() > 0)
                    .getStatus();
            assertThat(status.getProblems(0).getMessage()).contains("install libegl1");
            assertThat(Rest.send(new Rest(next).anonymous("/actuator/health"))
                            .expect(503)
                            .text())
                    .contains("install libegl1");
        }
        assertThat(workers).isNotEmpty();
        workers.forEach(worker -> assertThat(worker.onExit()).succeedsWithin(Rest.PATIENCE));
    }
}
