package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.embercast.client.EmbercastClient;
import io.embercast.client.EmbercastException;
import io.embercast.client.LiveSession;
import io.embercast.client.Session;
import io.embercast.client.Watch;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedServer.class)
class JavaClientTest {
    private static final String PLAIN = """
            {"format": 1, "parameters": {"fill": {"type": "color", "value": "#000000"}},
             "nodes": {"main": {"type": "scene", "inputs": {"background": "=fill"}}}}
            """;

    private final ServerProcess server;
    private final EmbercastClient client;

    JavaClientTest(ServerProcess server) {
        this.server = server;
        client = new EmbercastClient(server.signInLink, server.token);
    }

    private static void assertFails(Runnable call, String code, String words) {
        assertThatExceptionOfType(EmbercastException.class)
                .isThrownBy(call::run)
                .withMessageContaining(words)
                .extracting(EmbercastException::code)
                .isEqualTo(code);
    }

    @Test
    void importsEditsAndRendersAnEffect(@TempDir Path folder) throws IOException {
        Session session = client.importFiles(Files.writeString(folder.resolve("größe \"1\".json"), PLAIN));
        assertThat(session.setParameter("fill", "#20c040")).isEqualTo(2);
        assertThat(session.edit("""
                [{"setInput": {"node": "main", "input": "toneMapper", "value": "none"}}]""")).isEqualTo(3);
        assertThat(session.effect().at("/parameters/fill/value").asString()).isEqualTo("#20c040");
        BufferedImage frame = ImageIO.read(new ByteArrayInputStream(session.renderFrame(0.5, 32, 16)));
        assertThat(frame.getWidth()).isEqualTo(32);
        assertThat(frame.getRGB(3, 3)).isEqualTo(0xff20c040);
        session.delete();
    }

    @Test
    void firesFeedsAndHears() {
        Session session = client.createSession("""
                {"format": 1, "nodes": {"party": {"type": "externalEvent"}, "mouth": {"type": "externalSignal"},
                 "parties": {"type": "counter", "inputs": {"on": "=party"}}}}""");
        try (LiveSession live = session.connect()) {
            Watch party = live.watch("party");
            Watch tap = live.watch("touch.tap");
            Watch sum = live.watch("parties + mouth");
            live.fire("party");
            double first = party.awaitEvent();
            session.fire("party");
            assertThat(party.awaitEvent()).isGreaterThan(first);
            live.feed("mouth", 0.5);
            sum.awaitValue(it -> it.asDouble() == 2.5);
            assertThat(sum.awaitValue(it -> true).asDouble()).isEqualTo(2.5);
            session.send("{\"tap\": [0.25, 0.75]}");
            tap.awaitEvent();
            session.saveTake("first try");
            assertThat(session.effect().at("/takes/first try/steps")).hasSize(4);

            assertFails(() -> live.watch("partys").awaitEvent(), "unreadable-watch", "partys");
            try (LiveSession hasty = client.withTimeout(Duration.ofSeconds(1))
                    .session(session.id())
                    .connect()) {
                assertFails(() -> hasty.watch("touch.longPress").awaitEvent(), "timeout", "touch.longPress has not");
            }
            session.delete();
            assertFails(party::awaitEvent, "gone", "deleted");
        }
    }

    @Test
    void aRefusalCarriesTheServersReason() {
        assertFails(
                () -> client.createSession(PLAIN.replace("background", "backgrond")), "unknown-input", "background");
        assertFails(() -> client.session("no such").connect(), "unknown-session", "");
        assertFails(
                () -> new EmbercastClient(server.signInLink, "wrong").openExample("sparks"), "not-signed-in", "token");
    }
}
