package io.embercast.server.endtoend;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
    @TempDir
    Path folder;

    @Test
    void anAcknowledgedEditAndItsIdSurviveAKilledServerAndAMissingDriver() throws Exception {
        String id;
        String firstPage;
        String token;
        String guestToken;
        try (var server = new ServerProcess(folder)) {
            firstPage = server.firstSession();
            token = server.token;
            assertThatThrownBy(() -> new ServerProcess(folder)).hasMessageContaining("is using the data folder");

            id = new Rest(server).create(Samples.sky("#000000"));
            guestToken = new Rest(server)
                    .call("POST", "/sessions/" + id + "/links", "{}")
                    .json()
                    .path("token")
                    .stringValue();
            try (var client = new LiveClient(server, id)) {
                assertThat(client.edit(Samples.setSky("once", "#ff0000")).getRevision())
                        .isEqualTo(2);
                server.killAtOnce();
            }
        }
        // The second start also has no driver to draw with, which costs it no document.
        var noDriver = Map.of(
                "__EGL_VENDOR_LIBRARY_FILENAMES", folder.resolve("absent.json").toString());
        try (var server = new ServerProcess(folder, noDriver);
                var client = new LiveClient(server, id)) {
            assertThat(List.of(server.firstSession(), server.token)).containsExactly(firstPage, token);
            assertThat(client.await(ServerMessage::hasSnapshot).getSnapshot().getEffectJson())
                    .contains("#ff0000");
            assertThat(client.edit(Samples.setSky("once", "#ff0000")).getRevision())
                    .isEqualTo(2);

            new Rest(server, guestToken).get("/sessions/" + id).expect(200);

            Status status = client.watch(64, 64)
                    .await(message -> message.getStatus().getProblemsCount() > 0)
                    .getStatus();
            assertThat(status.getProblems(0).getMessage()).contains("install libegl1");
            assertThat(Rest.send(new Rest(server).anonymous("/actuator/health"))
                            .expect(503)
                            .text())
                    .contains("install libegl1");
        }
    }

    @Test
    void aServedFileOutlivesItsWorkersAndFollowsItsSaves() throws Exception {
        Path file = Files.writeString(folder.resolve("sky.json"), Samples.sky("#c04020"));
        try (var server = new ServerProcess(folder, file.toString());
                var client = new LiveClient(server, server.firstSession()).watch(160, 90)) {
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

            Files.writeString(file, "{ \"format\": 1, \"nodes\": ");
            client.await(message -> message.getStatus().getProblemsCount() > 0);
            assertThat(server.log()).contains("sky.json: Not valid JSON");

            Path draft = Files.writeString(folder.resolve("draft"), Samples.sky("#2060d0"));
            Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
            client.awaitPicture(picture -> picture.getRevision() == 2);
            List<Integer> colours = Colours.decode(client.pictures);
            Colours.assertNear(colours.get(colours.size() - 1), 0x2060d0);

            List<ProcessHandle> workers = server.workers();
            server.killAtOnce();
            workers.forEach(worker -> assertThat(worker.onExit()).succeedsWithin(Rest.PATIENCE));
        }
    }
}
