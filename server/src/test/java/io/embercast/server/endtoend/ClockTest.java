package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.Transport;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A session's clock against its particles, as a viewer sees them. */
@ExtendWith(SharedServer.class)
class ClockTest {
    /** One burst at time 0 that fills the picture with grey for as long as it lives. */
    private static final String FLASH = """
            {"format": 1,
             "parameters": {"life": {"type": "float", "value": 0.01}},
             "nodes": {
              "main": {"type": "scene", "inputs": {"background": 0, "toneMapper": "none"}},
              "view": {"type": "camera"},
              "flash": {"type": "particleSystem",
                        "inputs": {"emit": ["=once"], "initialize": ["=brief"], "output": ["=veil"]}},
              "once": {"type": "emitBurst", "inputs": {"count": 1}},
              "brief": {"type": "setAttribute", "inputs": {"attribute": "life", "value": "=life"}},
              "veil": {"type": "outputQuad", "inputs": {"color": "#808080", "scale": 1000}}}}
            """;

    /** A thousand million moves for each second. */
    private static final String TOO_MUCH = """
            {"format": 1, "nodes": {
              "main": {"type": "scene", "inputs": {"stepsPerSecond": 1000}},
              "crowd": {"type": "particleSystem", "inputs": {"capacity": 1000000, "emit": ["=all"]}},
              "view": {"type": "camera"},
              "all": {"type": "emitBurst", "inputs": {"count": 1000000}}}}
            """;

    private final ServerProcess server;
    private final Rest rest;

    ClockTest(ServerProcess server) {
        this.server = server;
        this.rest = new Rest(server);
    }

    @Test
    void aBurstAtTimeZeroIsSeenAndAnEditWhilePausedHoldsFromTheStart() throws Exception {
        String id = rest.create("{\"effect\": " + FLASH + "}");
        try (var client = new LiveClient(server, id).watch(320, 180)) {
            assertThat(client.awaitPicture(picture -> true).getTimeSeconds()).isZero();
            Transport.Builder pause = Transport.newBuilder().setPlaying(false).setSeekSeconds(0.25);
            client.send(ClientMessage.newBuilder().setTransport(pause));
            client.awaitPicture(picture -> picture.getTimeSeconds() == 0.25);
            int paused = client.pictures.size() - 1;

            rest.call("PATCH", "/sessions/" + id + "/parameters", "{\"life\": 1}")
                    .expect(200);
            Picture edited = client.awaitPicture(picture -> picture.getRevision() == 2);
            assertThat(edited.getTimeSeconds()).isEqualTo(0.25);

            List<Integer> colours = Colours.decode(client.pictures);
            Colours.assertNear(colours.get(0), 0x808080);
            Colours.assertNear(colours.get(paused), 0);
            Colours.assertNear(colours.get(colours.size() - 1), 0x808080);
        }
        rest.call("DELETE", "/sessions/" + id, "").expect(204);
    }

    @Test
    void aSimulationThatCannotKeepUpSlowsTheClockAndSaysSo() throws Exception {
        String id = rest.create("{\"effect\": " + TOO_MUCH + "}");
        try (var client = new LiveClient(server, id).watch(320, 180)) {
            Clock clock = client.await(message -> {
                        float speed = message.getStatus().getClock().getSpeed();
                        return speed > 0 && speed < 0.9;
                    })
                    .getStatus()
                    .getClock();
            assertThat(clock.getPlaying()).isTrue();
            client.await(message -> message.getStatus().getClock().getTimeSeconds() > clock.getTimeSeconds());
        }
        rest.call("DELETE", "/sessions/" + id, "").expect(204);
    }
}
