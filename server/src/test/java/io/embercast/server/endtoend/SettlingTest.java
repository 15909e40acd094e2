package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Input;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.Ping;
import io.embercast.protocol.v1.Sample;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.v1.Watch;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedServer.class)
class SettlingTest {
    private static final String WAVES = """
            {"effect": {"format": 1, "nodes": {"main": {"type": "scene",
              "inputs": {"background": "=vec3(fract(screen.uv * 7 + %s), 0.2)"}}}}}""";

    private final ServerProcess server;
    private final Rest rest;

    SettlingTest(ServerProcess server) {
        this.server = server;
        rest = new Rest(server);
    }

    @Test
    void aStillPictureIsSentOnceWithoutLossAndThenNothingIs() throws Exception {
        String id = rest.create(WAVES.formatted("0"));
        try (var client = new LiveClient(server, id).watch(161, 90)) {
            Picture settled = client.awaitLossless(picture -> true);
            byte[] exact = rest.get("/sessions/" + id + "/frame.png?size=161x90")
                    .expect(200)
                    .response()
                    .body();
            assertThat(settled.getData().toByteArray()).isEqualTo(exact);

            // Longer than the time between two heartbeats of a worker that sleeps.
            Thread.sleep(2500);
            client.send(ClientMessage.newBuilder().setPing(Ping.getDefaultInstance()));
            assertThat(client.await(message -> true).getMessageCase()).isEqualTo(ServerMessage.MessageCase.PONG);
        }
        rest.call("DELETE", "/sessions/" + id, "").expect(204);
    }

    @Test
    void anEditThatNeedsNewShadersArrivesAndAPauseSettlesOnIt() throws Exception {
        String id = rest.create(WAVES.formatted("time"));
        try (var client = new LiveClient(server, id).watch(160, 90)) {
            client.awaitPicture(picture -> picture.getTimeSeconds() > 0.1);
            for (String formula : List.of("sin(screen.uv.x * 9 + time)", "cos(screen.uv.y * 9 + time)")) {
                String edit =
                        "{\"edits\": [{\"setInput\": {\"node\": \"main\", \"input\": \"background\", \"value\": \"=%s\"}}]}";
                rest.call("POST", "/sessions/" + id + "/edits", edit.formatted(formula))
                        .expect(200);
            }
            client.awaitPicture(picture -> picture.getRevision() == 3);
            client.send(ClientMessage.newBuilder()
                    .setTransport(Transport.newBuilder().setPlaying(false).setSeekSeconds(1)));
            Picture settled = client.awaitLossless(picture -> picture.getTimeSeconds() == 1);
            assertThat(settled.getData().toByteArray())
                    .isEqualTo(rest.get("/sessions/" + id + "/frame.png?size=160x90&time=1")
                            .response()
                            .body());
            assertThat(client.pictures).extracting(Picture::getRevision).isSorted();
        }
        rest.call("DELETE", "/sessions/" + id, "").expect(204);
    }

    @Test
    void anEventAndAWatchThatFollowAnEditFindItsNodes() throws Exception {
        String id = rest.create(WAVES.formatted("time"));
        try (var client = new LiveClient(server, id).watch(96, 54)) {
            client.awaitPicture(picture -> picture.getTimeSeconds() > 0.1);
            rest.call("POST", "/sessions/" + id + "/edits", """
        {"edits": [{"putNode": {"name": "boom", "type": "externalEvent"}},
          {"putNode": {"name": "burst", "type": "emitBurst", "inputs": {"count": 7, "on": "=boom"}}},
          {"putNode": {"name": "jet", "type": "particleSystem", "inputs": {"emit": ["=burst"]}}}]}""").expect(200);
            client.send(ClientMessage.newBuilder().setWatch(Watch.newBuilder().addFormulas("jet.count")));
            client.send(ClientMessage.newBuilder().setInput(Input.newBuilder().addEvents("boom")));
            Sample heard = client
                    .await(message -> message.getSamples().getSamplesList().stream()
                            .anyMatch(it -> !it.getValueJson().startsWith("0")))
                    .getSamples()
                    .getSamplesList()
                    .stream()
                    .reduce((first, last) -> last)
                    .orElseThrow();
            assertThat(heard.getProblem()).isEmpty();
            assertThat(Double.parseDouble(heard.getValueJson())).isEqualTo(7);
        }
        rest.call("DELETE", "/sessions/" + id, "").expect(204);
    }

    @Test
    void theLastRevisionPlaysOnWhileAToolWorksAndAnotherEditCancelsIt() throws Exception {
        String id = rest.create("""
        {"effect": {"format": 1, "nodes": {
          "main": {"type": "scene", "inputs": {"background": "=vec3(fract(screen.uv * 7 + time), 0.2)"}},
          "jet": {"type": "particleSystem", "inputs": {"capacity": 20000, "emit": ["=flow"]}},
          "flow": {"type": "emitContinuous", "inputs": {"rate": 1000}}}}}""");
        String frozenAt = """
        {"edits": [{"putNode": {"name": "fog", "type": "volume",
          "inputs": {"source": "=pointsToFog(particlePoints(jet, %s), 0.2)"}}}]}""";
        try (var client = new LiveClient(server, id).watch(96, 54)) {
            client.awaitPicture(picture -> picture.getTimeSeconds() > 0.1);
            rest.call("POST", "/sessions/" + id + "/edits", frozenAt.formatted(3600))
                    .expect(200);
            double since = client.await(message -> message.getStatus().getProblemsList().stream()
                            .anyMatch(it -> it.getMessage().startsWith("A volume is being made. Simulating")))
                    .getStatus()
                    .getClock()
                    .getTimeSeconds();
            assertThat(client.awaitPicture(picture -> picture.getTimeSeconds() > since + 0.2)
                            .getRevision())
                    .isEqualTo(1);

            rest.call("POST", "/sessions/" + id + "/edits", frozenAt.formatted(0.1))
                    .expect(200);
            client.awaitPicture(picture -> picture.getRevision() == 3);
            assertThat(client.pictures).extracting(Picture::getRevision).doesNotContain(2);
        }
        rest.call("DELETE", "/sessions/" + id, "").expect(204);
    }

    @Test
    void aSceneOverItsBudgetMovesSmallAndSettlesInFull(@TempDir Path folder) throws Exception {
        try (var hurried = new ServerProcess(folder, Map.of("EMBERCAST_MAX_FRAME_MILLISECONDS", "1"))) {
            var api = new Rest(hurried);
            String id = api.create(WAVES.formatted("fractalNoise(screen.uv * 9 + time)"));
            try (var client = new LiveClient(hurried, id).watch(640, 360)) {
                Picture small =
                        client.awaitPicture(picture -> picture.getStages().getRenderScale() < 0.5);
                assertThat(List.of(small.getWidth(), small.getHeight())).containsExactly(320, 180);

                client.watch(640, 1).awaitPicture(picture -> picture.getHeight() == 1);
                client.watch(640, 360)
                        .send(ClientMessage.newBuilder()
                                .setTransport(
                                        Transport.newBuilder().setPlaying(false).setSeekSeconds(1)));

                Picture settled =
                        client.awaitLossless(picture -> picture.getTimeSeconds() == 1 && picture.getHeight() == 360);
                assertThat(settled.getData().toByteArray())
                        .isEqualTo(api.get("/sessions/" + id + "/frame.png?size=640x360&time=1")
                                .response()
                                .body());
            }
        }
    }
}
