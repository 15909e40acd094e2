package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Finger;
import io.embercast.protocol.v1.Input;
import io.embercast.protocol.v1.Sample;
import io.embercast.protocol.v1.SaveTake;
import io.embercast.protocol.v1.Screen;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Touches;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.v1.Vec3;
import io.embercast.protocol.v1.Watch;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedServer.class)
class InputTest {
    /** The red of the background says where the last touch was, and its blue follows a parameter. */
    private static final String EFFECT = """
            {"effect": {"format": 1, "parameters": {"blue": {"type": "float", "value": 0}, "idle": {"type": "float", "value": 1}},
             "nodes": {
              "cast": {"type": "externalEvent"},
              "main": {"type": "scene", "inputs": {"toneMapper": "none",
                "background": "=vec3(touch.position.x > 0.9, counter(cast), blue)"}}}}}
            """;

    private final ServerProcess server;
    private final Rest rest;
    private final String id;
    private final String session;

    InputTest(ServerProcess server) throws Exception {
        this.server = server;
        rest = new Rest(server);
        id = rest.create(EFFECT);
        session = "/sessions/" + id;
    }

    private static ClientMessage.Builder watch(String... formulas) {
        return ClientMessage.newBuilder().setWatch(Watch.newBuilder().addAllFormulas(List.of(formulas)));
    }

    private static ClientMessage.Builder finger(float x) {
        return ClientMessage.newBuilder()
                .setInput(Input.newBuilder()
                        .setTouches(Touches.newBuilder()
                                .addFingers(Finger.newBuilder().setX(x).setY(0.5f))));
    }

    private static ClientMessage.Builder screen(int width) {
        return ClientMessage.newBuilder()
                .setInput(Input.newBuilder()
                        .setScreen(Screen.newBuilder().setWidth(width).setHeight(800)));
    }

    private static Sample await(LiveClient client, Predicate<Sample> wanted) throws Exception {
        return client
                .await(message -> message.getSamples().getSamplesList().stream().anyMatch(wanted))
                .getSamples()
                .getSamplesList()
                .stream()
                .filter(wanted)
                .findFirst()
                .orElseThrow();
    }

    private int colourAt(double seconds, String more) throws Exception {
        return rest.get(session + "/frame.png?size=16x16&time=" + seconds + more)
                .middlePixel();
    }

    @Test
    void anEventFiredOverHttpIsHeardThereAndIsInLaterFrames() throws Exception {
        assertThat(rest.call("POST", session + "/events/casr", "").expectProblem(422, "unknown-name"))
                .contains("\"cast\"?");
        assertThat(rest.call("POST", session + "/input", "{\"tap\": [300, 20]}").expectProblem(422, "bad-document"))
                .contains("from 0 to 1");
        rest.call("POST", session + "/input", "{\"tap\": [1, 1]}").expect(204);
        assertThat(List.of(colourAt(0, ""), colourAt(0.1, ""))).containsExactly(0, 0xff0000);

        var request = rest.signedIn(session + "/watch?formula=cast&formula=max(counter(cast),0)&formula=nope")
                .build();
        try (Stream<String> lines =
                Rest.HTTP.send(request, HttpResponse.BodyHandlers.ofLines()).body()) {
            Iterator<JsonNode> samples = lines.filter(it -> it.startsWith("data:"))
                    .map(it -> JsonText.parse(it.substring(5)))
                    .iterator();
            assertThat(samples.next().get("value").asInt()).isZero();
            assertThat(samples.next().get("problem").asString()).contains("nothing is called \"nope\"");
            rest.call("POST", session + "/events/cast", "").expect(204);
            JsonNode fired = samples.next();
            assertThat(fired.get("event").asBoolean()).isTrue();
            assertThat(samples.next().get("value").asInt()).isOne();
            double at = fired.get("time").asDouble();
            assertThat(List.of(colourAt(at - 0.01, "") & 0xff00, colourAt(at, "") & 0xff00))
                    .containsExactly(0, 0xff00);
        }
        rest.call("DELETE", session + "/input", "").expect(204);
        Rest.await(() -> rest.get(session + "/input").json().isEmpty());
    }

    @Test
    void theLastToTouchIsTheDeviceAndLeavesNoFingerDown() throws Exception {
        try (var first = new LiveClient(server, id)) {
            first.send(watch("vec2(device.size.x, touch.count)"));
            first.send(screen(400));
            await(first, it -> it.getValueJson().equals("[400,0]"));
            try (var second = new LiveClient(server, id)) {
                second.send(screen(500));
                second.send(finger(0.5f));
                await(first, it -> it.getValueJson().equals("[500,1]"));
            }
            await(first, it -> it.getValueJson().equals("[500,0]"));
        }
    }

    @Test
    void aDeviceTakesOverWithoutATouchAndLeavesNoShakeBehind() throws Exception {
        try (var first = new LiveClient(server, id)) {
            first.send(watch("vec2(device.size.x, device.acceleration.x)"));
            first.send(screen(400));
            await(first, it -> it.getValueJson().equals("[400,0]"));
            try (var second = new LiveClient(server, id)) {
                second.send(screen(500));
                second.send(ClientMessage.newBuilder()
                        .setInput(Input.newBuilder()
                                .setTakeOver(true)
                                .setAcceleration(Vec3.newBuilder().setX(3))));
                await(first, it -> it.getValueJson().equals("[500,3]"));
            }
            await(first, it -> it.getValueJson().equals("[500,0]"));
        }
    }

    @Test
    void aRecordedTakeReplaysItsTouchesAndParameterChanges() throws Exception {
        try (var client = new LiveClient(server, id)) {
            client.send(watch("touch.press", "blue", "time > 0.2"));
            client.send(ClientMessage.newBuilder()
                    .setTransport(Transport.newBuilder().setRecord(true)));
            await(client, it -> it.getValueJson().equals("true"));
            client.send(finger(1));
            double touched = await(client, Sample::getEvent).getTimeSeconds();
            rest.call("PATCH", session + "/parameters", "{\"blue\": 1}").expect(200);
            await(client, it -> it.getValueJson().equals("1"));
            client.send(ClientMessage.newBuilder()
                    .setSaveTake(SaveTake.newBuilder().setBatchId("a").setName("first try")));
            assertThat(client.await(ServerMessage::hasEditResult)
                            .getEditResult()
                            .getProblemsList())
                    .isEmpty();

            JsonNode take = rest.get(session + "/effect").json().at("/takes/first try");
            assertThat(take.toString()).doesNotContain("idle");
            String query = "&take=first%20try";
            assertThat(List.of(
                            colourAt(touched - 0.01, query),
                            colourAt(touched, query),
                            colourAt(take.get("duration").asDouble(), query)))
                    .containsExactly(0, 0xff0000, 0xff00ff);
            assertThat(colourAt(0, ""))
                    .as("without the take, the edit holds for all time")
                    .isEqualTo(0xff);

            client.send(ClientMessage.newBuilder()
                    .setTransport(Transport.newBuilder().setTake("first try")));
            await(client, it -> it.getValueJson().equals("0"));
            assertThat(await(client, Sample::getEvent).getTimeSeconds()).isEqualTo(touched);
            assertThat(rest.get(session + "/takes/first%20try/scenario")
                            .expect(200)
                            .json()
                            .get("steps")
                            .toString())
                    .contains("screenshot", "touches");
        }
    }
}
