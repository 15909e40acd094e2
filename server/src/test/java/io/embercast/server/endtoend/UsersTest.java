package io.embercast.server.endtoend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.cli.Run;
import io.embercast.server.storage.Sha256;
import io.embercast.server.testing.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** API tokens, and what their users own. */
@ExtendWith(TeamServer.class)
class UsersTest {
    private final TeamServer.Team team;
    private final ServerProcess server;
    private final Rest operator;

    UsersTest(TeamServer.Team team) {
        this.team = team;
        server = team.server();
        operator = new Rest(server);
    }

    @Test
    void aTokenIsShownOnceStoredAsAHashAndEndsWhenRevoked() throws Exception {
        JsonNode made = operator.call("POST", "/tokens", "{\"name\": \"It's <ci>\"}")
                .expect(201)
                .json();
        String secret = made.path("token").stringValue();
        var holder = new Rest(server, secret);
        holder.get("/users").expect(200);
        holder.call("POST", "/tokens", "{\"name\": \"more\"}").expectProblem(403, "beyond-token");
        operator.call("POST", "/tokens", "{\"name\": \" \"}").expectProblem(422, "bad-request");
        assertThat(operator.get("/tokens").text())
                .contains("It's <ci>", "usedAt")
                .doesNotContain(secret);
        String stored = Files.readString(server.data.resolve("embercast.db"), ISO_8859_1)
                + Files.readString(server.data.resolve("embercast.db-wal"), ISO_8859_1);
        assertThat(stored).contains(Sha256.of(secret)).doesNotContain(secret);
        String cookie =
                Rest.send(operator.anonymous("/?token=" + secret)).expect(303).cookie();
        assertThat(cookie).doesNotContain(secret);
        Rest.send(operator.anonymous("/api/v1/me").header("Cookie", cookie)).expect(200);

        try (var live = new LiveClient(
                LiveClient.address(server, server.firstSession(), "?token=" + secret),
                Rest.HTTP.newWebSocketBuilder())) {
            live.await(ServerMessage::hasSnapshot);
            operator.call("DELETE", "/tokens/" + made.path("id").stringValue(), "")
                    .expect(204);
            assertThat(live.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(4401);
        }
        holder.get("/sessions").expectProblem(401, "not-signed-in");
        Rest.send(operator.anonymous("/api/v1/me").header("Cookie", cookie)).expect(401);
    }

    @Test
    void theCommandMakesAndRevokesATokenBesideARunningServer() throws Exception {
        var holder = new Rest(
                server,
                tokenCommand("create", "nightly", "--user=robot", "--days=2").strip());
        assertThat(holder.get("/me").json().at("/user/name").stringValue()).isEqualTo("robot");
        assertThat(tokenCommand("list")).contains("nightly", "expiresAt").doesNotContain(holder.token());
        tokenCommand("revoke", "nightly");
        holder.get("/me").expect(401);
    }

    @Test
    void aTokenExpires() throws Exception {
        JsonNode made = operator.call("POST", "/tokens", "{\"name\": \"brief\", \"expiresInSeconds\": 1}")
                .expect(201)
                .json();
        var holder = new Rest(server, made.path("token").stringValue());
        Rest.await(() -> holder.get("/me").status() == 401);
    }

    @Test
    void aUserCannotNameWhatIsAnothers() throws Exception {
        Rest first = team.user("first");
        Rest second = team.user("second");
        String asset = first.uploadImage(0x506070);
        String session = first.create(Samples.textured(asset));
        String own = second.create(Samples.sky("#000000"));

        assertThat(second.get("/sessions").json().findValuesAsString("id")).containsExactly(own);
        assertThat(second.get("/assets").json()).isEmpty();
        second.call("POST", "/sessions", "{\"session\": \"" + session + "\"}").expectProblem(404, "unknown-session");
        second.call("POST", "/sessions", "{\"asset\": \"" + asset + "\"}").expectProblem(422, "unknown-asset");
        second.call("POST", "/sessions", Samples.textured(asset)).expectProblem(403, "foreign-asset");
        putAsset(second, own, asset).expectProblem(403, "foreign-asset");
        assertThat(operator.get("/sessions").json().findValuesAsString("id")).contains(own, session);
        first.create("{\"session\": \"" + session + "\"}");

        second.upload(Map.of("mine.png", Samples.png(0x506070))).expect(201);
        assertThat(first.get("/assets").json().findValuesAsString("name")).containsExactly("paint.png");
        second.call("DELETE", "/assets/" + asset, "").expect(204);
        second.get("/assets/" + asset).expectProblem(404, "unknown-asset");
        first.call("DELETE", "/assets/" + asset, "").expectProblem(409, "asset-in-use");
    }

    @Test
    void whatAUserImportsIsTheirs() throws Exception {
        Rest artist = team.user("artist");
        Rest other = team.user("onlooker");
        String session = artist.upload(
                        "/imports",
                        Map.of(
                                "paint.png",
                                Samples.png(0x405060),
                                "look.json",
                                Samples.textured("paint.png").getBytes(UTF_8)))
                .expect(201)
                .id();
        assertThat(artist.get("/sessions").json().findValuesAsString("id")).containsExactly(session);
        other.get("/sessions/" + session).expect(404);

        byte[] naming = Samples.textured(
                        artist.get("/assets").json().at("/0/id").stringValue())
                .getBytes(UTF_8);
        artist.upload("/imports", Map.of("look.json", naming)).expect(201);
        other.upload("/imports", Map.of("look.json", naming)).expectProblem(403, "foreign-asset");
        other.upload("/imports", Map.of("look.json", naming, "paint.png", Samples.png(1)))
                .expect(403);
    }

    @Test
    void aUserWhoIsRemovedLeavesTheirWorkToTheOperator() throws Exception {
        Rest leaver = team.user("leaver");
        String session = leaver.create(Samples.sky("#000000"));
        operator.call(
                        "DELETE",
                        "/users/" + leaver.get("/me").json().at("/user/id").stringValue(),
                        "")
                .expect(204);

        leaver.get("/me").expect(401);
        operator.get("/sessions/" + session).expect(200);
        team.user("leaver").get("/sessions/" + session).expect(404);
    }

    @Test
    void aWorkerIsGivenNoSecret() throws Exception {
        Rest.await(() -> !server.workers().isEmpty());
        Path process = Path.of("/proc", String.valueOf(server.oldestWorker().pid()));
        String given = Files.readString(process.resolve("environ"), ISO_8859_1)
                + Files.readString(process.resolve("cmdline"), ISO_8859_1);
        assertThat(given).contains("WorkerMain", "PATH=").doesNotContain(server.token, Provider.CLIENT_SECRET);
    }

    private String tokenCommand(String... arguments) {
        return Run.of(Stream.of(List.of("token"), List.of(arguments), List.of("--data=" + server.data))
                        .flatMap(List::stream)
                        .toArray())
                .succeeds()
                .out();
    }

    private static Rest.Answer putAsset(Rest caller, String sessionId, String source) throws Exception {
        String edits = "{\"edits\": [{\"putAsset\": {\"name\": \"more\", \"source\": \"" + source + "\"}}]}";
        return caller.call("POST", "/sessions/" + sessionId + "/edits", edits);
    }
}
