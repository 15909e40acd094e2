package io.embercast.server.endtoend;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Edit;
import io.embercast.protocol.v1.EditBatch;
import io.embercast.protocol.v1.EditResult;
import io.embercast.protocol.v1.Ping;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.testing.Samples;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Goes past each limit, on a server that has a third of its usual heap and exits if that runs out. */
@ExtendWith(TeamServer.class)
@Timeout(120)
class LimitsTest {
    private final TeamServer.Team team;
    private final Rest operator;
    private final String session;

    LimitsTest(TeamServer.Team team) throws Exception {
        this.team = team;
        operator = new Rest(team.server());
        session = operator.create(Samples.sky("#000000"));
    }

    @AfterEach
    void theSessionIsAsItWasAndTakesEdits() throws Exception {
        try (var live = new LiveClient(team.server(), session)) {
            assertThat(live.edit(Samples.setSky("last", "#ffffff")).getRevision())
                    .isEqualTo(2);
        }
    }

    @Test
    void documents() throws Exception {
        assertThat(refusalOf(413, " ".repeat(9 << 20))).contains("8 MB", "MAX_MESSAGE_MEGABYTES");
        assertThat(refusalOf(413, "[".repeat(1 << 20))).contains("MAX_JSON_DEPTH");
        assertThat(refusalOf(413, "[" + "{},".repeat(2_500_000) + "0]")).contains("MAX_JSON_ITEMS");
        String nodes = list(5001, i -> "\"n" + i + "\": {\"type\": \"sin\"}");
        assertThat(refusalOf(422, "{\"format\": 1, \"nodes\": {" + nodes + "}}"))
                .contains("5001", "MAX_NODES");
    }

    @Test
    void formulas() throws Exception {
        assertThat(refusalOf(422, exposing("1+".repeat(10_001) + "1", ""))).contains("main", "MAX_FORMULA_LENGTH");
        assertThat(refusalOf(422, exposing("(".repeat(5000) + "1" + ")".repeat(5000), "")))
                .contains("exposure", "MAX_FORMULA_DEPTH");
    }

    @Test
    void subgraphsThatDoubleFortyTimes() throws Exception {
        String subgraphs = list(
                41,
                i -> "\"g%d\": {\"inputs\": {\"x\": {\"type\": \"float\", \"value\": 0}}, \"output\": \"=%s\"}"
                        .formatted(i, i == 0 ? "sin(x)" : "g%d(x) + g%<d(x + %d)".formatted(i - 1, i)));
        assertThat(refusalOf(422, exposing("g40(time)", subgraphs))).contains("MAX_OPERATIONS");
    }

    @Test
    void shortTakesOfLongGestures() throws Exception {
        String pan = "{\"at\": 0, \"pan\": {\"from\": [0, 0], \"to\": [1, 1], \"duration\": 60}}";
        IntFunction<String> take = pans -> "{\"steps\": [" + list(pans, i -> pan) + "]}";
        for (String takes :
                List.of("\"one\": " + take.apply(5000), list(5000, i -> "\"" + i + "\": " + take.apply(1)))) {
            assertThat(refusalOf(422, "{\"format\": 1, \"nodes\": {}, \"takes\": {" + takes + "}}"))
                    .contains("MAX_TAKE_ACTIONS");
        }
    }

    @Test
    void picturesAndTimes() throws Exception {
        String frame = "/sessions/" + session + "/frame.png?";
        assertThat(operator.get(frame + "size=4097x1").expectProblem(400, "invalid-size"))
                .contains("MAX_PICTURE_SIDE");
        assertThat(operator.get(frame + "time=3601").expectProblem(400, "invalid-time"))
                .contains("MAX_SIMULATED_SECONDS");
        assertThat(operator.call("POST", "/sessions/" + session + "/exports", "{\"format\": \"gif\", \"time\": 3599}")
                        .expectProblem(422, "invalid-export"))
                .contains("MAX_SIMULATED_SECONDS");
    }

    @Test
    void uploads() throws Exception {
        assertThat(operator.upload(Map.of("big.bin", new byte[3 << 20])).expectProblem(413, "too-large"))
                .contains("2 MB", "MAX_UPLOAD_MEGABYTES");

        ByteBuffer png = ByteBuffer.wrap(Samples.png(0)).putInt(16, 16_000).putInt(20, 16_000);
        var headerSum = new CRC32();
        headerSum.update(png.array(), 12, 17);
        png.putInt(29, (int) headerSum.getValue());
        assertThat(operator.upload(Map.of("vast.png", png.array())).expectProblem(422, "unreadable-asset"))
                .contains("16000x16000", "MAX_IMAGE_MEGAPIXELS");
    }

    @Test
    void aRefusedUploadLeavesItsConnectionFitForTheNext() throws Exception {
        for (int round = 1; round <= 60; round++) {
            operator.upload(Map.of("big.bin", new byte[(2 << 20) + 20_000 * round]))
                    .expectProblem(413, "too-large");
        }
    }

    @Test
    void aBatchOfMillionsOfEdits() throws Exception {
        try (var live = new LiveClient(team.server(), session)) {
            EditResult result = live.edit(EditBatch.newBuilder()
                    .addAllEdits(Collections.nCopies(4_000_000, Edit.getDefaultInstance()))
                    .build());
            assertThat(result.getProblems(0).getMessage()).contains("MAX_BATCH_EDITS");
        }
    }

    @Test
    void longMessages() throws Exception {
        try (var editor = new LiveClient(team.server(), session);
                var viewer = viewer()) {
            var unused = catchThrowable(() -> editor.sendBytes(new byte[9 << 20]));
            assertThat(editor.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(1009);
            viewer.sendBytes(new byte[300 << 10]);
            assertThat(viewer.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(1009);
        }
    }

    @Test
    void tooManyMessages() throws Exception {
        // A long message counts as many. Each waits for its answer, since unread ones would reset the socket as it
        // closes.
        var padding = UnknownFieldSet.newBuilder()
                .addField(
                        999,
                        UnknownFieldSet.Field.newBuilder()
                                .addLengthDelimited(ByteString.copyFrom(new byte[900 << 10]))
                                .build());
        var ping = ClientMessage.newBuilder().setPing(Ping.getDefaultInstance()).setUnknownFields(padding.build());
        try (var editor = new LiveClient(team.server(), session)) {
            for (int i = 0; i < 5000 && !editor.closeCode.isDone(); i++) {
                editor.send(ping);
                editor.awaitPongOrClose();
            }
            assertThat(editor.closeCode).isCompletedWithValue(4429);
        }
    }

    @Test
    void aFullSessionTurnsAwayAViewerButNotAnEditor() throws Exception {
        var audience = new ArrayList<LiveClient>();
        try {
            for (int i = 0; i < 4; i++) {
                audience.add(viewer());
                audience.get(i).await(ServerMessage::hasSnapshot);
            }
            try (var late = viewer();
                    var editor = new LiveClient(team.server(), session)) {
                assertThat(late.await(any -> true).getNotice().getMessage()).contains("4 viewers", "MAX_VIEWERS");
                assertThat(late.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(1013);
                operator.get("/sessions/" + session + "/watch?formula=time").expectProblem(503, "session-full");
                assertThat(editor.await(any -> true).hasSnapshot()).isTrue();
            }
        } finally {
            audience.forEach(LiveClient::close);
        }
    }

    @Test
    void aUsersSessions() throws Exception {
        Rest user = team.user("collector");
        String sky = Samples.sky("#000000");
        String first = user.create(sky);
        for (int i = 1; i < 12; i++) {
            user.create(sky);
        }
        assertThat(user.call("POST", "/sessions", sky).expectProblem(409, "too-many"))
                .contains("MAX_USER_SESSIONS");
        user.call("DELETE", "/sessions/" + first, "").expect(204);
        user.create(sky);
    }

    private LiveClient viewer() throws Exception {
        Rest.Answer link = operator.call("POST", "/sessions/" + session + "/links", "{}");
        String query = "?token=" + link.json().path("token").stringValue();
        return new LiveClient(LiveClient.address(team.server(), session, query), Rest.HTTP.newWebSocketBuilder());
    }

    private String refusalOf(int status, String body) throws Exception {
        return operator.call("POST", "/sessions", body).expectProblem(status, "too-large");
    }

    private static String exposing(String formula, String subgraphs) {
        return """
                {"format": 1, "subgraphs": {%s}, "nodes": {"main": {"type": "scene", "inputs": {"exposure": "=%s"}}}}
                """.formatted(subgraphs, formula);
    }

    private static String list(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(joining(","));
    }
}
