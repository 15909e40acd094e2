package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Ping;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.testing.Samples;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/**
 * Tries every route that the running server has mapped, and every message of live.proto, on one user's session, asset
 * and token. A new route or message is found by itself, and must be refused unless it is listed here.
 */
@ExtendWith(TeamServer.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EveryDoorTest {
    private static final List<String> EVERY_METHOD = List.of("GET", "POST", "PUT", "PATCH", "DELETE");
    private static final Set<String> REFUSALS =
            Set.of("beyond-link", "operator-only", "unknown-session", "unknown-asset", "unknown-token");

    private static final List<String> FOR_ANYONE =
            List.of("GET /actuator/health", "GET /actuator/health/{*path}", "GET /embercast.crt");
    private static final List<String> FOR_A_PHONE =
            List.of("GET /app/**", "GET /device/{id}", "GET /api/v1/sessions/{id}/live");
    private static final List<String> OF_NO_SESSION = List.of(
            "GET /app/**", "GET /api/v1/nodes", "GET /api/v1/devices", "GET /api/v1/schema.json", "GET /api/v1/assets");
    private static final List<String> PAGES =
            List.of("GET /device/{id}", "GET /sessions/{id}", "GET /sessions/{id}/studio");

    private final TeamServer.Team team;
    private final Rest owner;
    private final String asset;
    private final String session;
    private final String tokenId;
    private final String effect;
    private final Set<String> routes = new TreeSet<>();

    EveryDoorTest(TeamServer.Team team) throws Exception {
        this.team = team;
        owner = team.user("owner");
        asset = owner.uploadImage(0x607080);
        session = owner.create(Samples.textured(asset));
        tokenId = owner.get("/tokens").json().at("/0/id").stringValue();
        effect = owner.get("/sessions/" + session + "/effect").text();

        JsonNode mappings = Rest.send(
                        new Rest(team.server()).signedIn("").uri(team.server().at("/actuator/mappings")))
                .expect(200)
                .json();
        for (JsonNode mapping : mappings.findParents("predicate")) {
            if (mapping.path("predicate").stringValue().contains("(GET && /)")) {
                // Spring's own route to the first page.
                routes.add("GET /");
                continue;
            }
            JsonNode conditions = mapping.at("/details/requestMappingConditions");
            List<String> methods = textsOf(conditions.path("methods"));
            List<String> paths = conditions.isObject()
                    ? textsOf(conditions.path("patterns"))
                    : List.of(mapping.path("predicate").stringValue());
            paths.forEach(path ->
                    (methods.isEmpty() ? EVERY_METHOD : methods).forEach(method -> routes.add(method + " " + path)));
        }
        assertThat(routes)
                .contains("GET /v3/api-docs", "GET /*", "DELETE /api/v1/sessions/{id}")
                .allMatch(route -> route.matches("[A-Z]+ /\\S*"));
    }

    @AfterEach
    void nothingHasChanged() throws Exception {
        assertThat(owner.get("/sessions/" + session + "/effect").text()).isEqualTo(effect);
        assertThat(owner.get("/assets").json().findValuesAsString("id")).containsExactly(asset);
    }

    @Test
    void withNoTokenOrAWrongOne() throws Exception {
        for (String token : List.of("", "ember_" + "0".repeat(48), tokenId + "-" + "0".repeat(32))) {
            assertThat(routesOpenTo(token)).isEmpty();
            assertThat(LiveClient.refusalOf(socketFor(token), Rest.HTTP.newWebSocketBuilder()))
                    .isEqualTo(401);
        }
    }

    @Test
    void withAPhonesLink() throws Exception {
        String token = linkTo(session, "device");
        assertThat(routesOpenTo(token)).hasSameElementsAs(FOR_A_PHONE);
        assertThat(messagesOpenTo(token))
                .containsExactlyInAnyOrder(
                        "view", "frame_ack", "keyframe_request", "ping", "presence", "input", "device_report");
    }

    @Test
    void withAViewersLink() throws Exception {
        String token = linkTo(session, "view");
        assertThat(routesOpenTo(token))
                .hasSameElementsAs(all(
                        OF_NO_SESSION,
                        PAGES,
                        List.of(
                                "GET /api/v1/assets/{id}",
                                "GET /api/v1/assets/{id}/thumbnail.png",
                                "GET /api/v1/sessions/{id}",
                                "GET /api/v1/sessions/{id}/live",
                                "GET /api/v1/sessions/{id}/effect",
                                "GET /api/v1/sessions/{id}/asset",
                                "GET /api/v1/sessions/{id}/effect.zip",
                                "GET /api/v1/sessions/{id}/frame.png",
                                "GET /api/v1/sessions/{id}/watch",
                                "GET /api/v1/sessions/{id}/devices",
                                "GET /api/v1/sessions/{id}/thumbnail.png")));
        assertThat(messagesOpenTo(token))
                .containsExactlyInAnyOrder(
                        "view",
                        "frame_ack",
                        "keyframe_request",
                        "ping",
                        "presence",
                        "insight_request",
                        "trial_batch",
                        "watch",
                        "added_delay");
    }

    @Test
    void withAnEditorsLinkToAnotherSession() throws Exception {
        String token = linkTo(owner.create(Samples.sky("#000000")), "edit");
        assertThat(routesOpenTo(token))
                .hasSameElementsAs(all(OF_NO_SESSION, List.of("POST /api/v1/assets"), List.of()));
        assertThat(LiveClient.refusalOf(socketFor(token), Rest.HTTP.newWebSocketBuilder()))
                .isEqualTo(403);
    }

    @Test
    void withAnotherUsersToken() throws Exception {
        String token = team.user("another").token();
        assertThat(routesOpenTo(token))
                .hasSameElementsAs(all(
                        OF_NO_SESSION,
                        PAGES,
                        List.of(
                                "GET /",
                                "GET /v3/api-docs",
                                "GET /api/v1/examples",
                                "GET /api/v1/examples/{name}/thumbnail.png",
                                "GET /api/v1/me",
                                "POST /api/v1/me/sign-out",
                                "GET /api/v1/tokens",
                                "POST /api/v1/tokens",
                                "GET /api/v1/sessions",
                                "POST /api/v1/sessions",
                                "POST /api/v1/imports",
                                "POST /api/v1/assets")));
        assertThat(LiveClient.refusalOf(socketFor(token), Rest.HTTP.newWebSocketBuilder()))
                .isEqualTo(404);
    }

    /** Beyond those that are open to anyone. */
    private List<String> routesOpenTo(String token) throws Exception {
        var open = new ArrayList<String>();
        for (String route : routes) {
            String path = route.substring(route.indexOf(' ') + 1)
                    .replace("assets/{id}", "assets/" + asset)
                    .replace("{id}", session)
                    .replaceAll("\\{.+?}|\\*+", tokenId);
            var request = owner.anonymous(path + "?size=8x8")
                    .method(route.substring(0, route.indexOf(' ')), BodyPublishers.noBody());
            Rest.Answer answer =
                    Rest.send(token.isEmpty() ? request : request.header("Authorization", "Bearer " + token));
            boolean isProblem = answer.header("Content-Type").equals("application/problem+json");
            boolean refused = answer.status() == 401
                    || (isProblem
                            && REFUSALS.contains(answer.json().path("code").stringValue()));
            if (!refused && !FOR_ANYONE.contains(route)) {
                open.add(route);
            }
        }
        return open;
    }

    private List<String> messagesOpenTo(String token) throws Exception {
        var open = new ArrayList<String>();
        try (var live = new LiveClient(socketFor(token), Rest.HTTP.newWebSocketBuilder())) {
            for (FieldDescriptor kind : ClientMessage.getDescriptor().getFields()) {
                ClientMessage.Builder message = ClientMessage.newBuilder();
                live.send(
                        message.setField(kind, message.newBuilderForField(kind).build()));
                // A batch is answered in its turn, and all else before the ping that follows it.
                live.send(ClientMessage.newBuilder().setPing(Ping.newBuilder().setStamp(kind.getNumber())));
                var heard = new ArrayList<ServerMessage>();
                live.await(next -> heard.add(next)
                        && heard.stream().anyMatch(it -> it.getPong().getStamp() == kind.getNumber())
                        && (!kind.getName().endsWith("_batch")
                                || heard.stream().anyMatch(it -> it.hasEditResult() || it.hasNotice())));
                if (!heard.toString().matches("(?s).*(view|device)-only.*")) {
                    open.add(kind.getName());
                }
            }
        }
        return open;
    }

    private URI socketFor(String token) {
        return LiveClient.address(team.server(), session, token.isEmpty() ? "" : "?token=" + token);
    }

    private String linkTo(String sessionId, String role) throws Exception {
        Rest.Answer link = owner.call("POST", "/sessions/" + sessionId + "/links", "{\"role\": \"" + role + "\"}");
        return link.expect(201).json().path("token").stringValue();
    }

    private static List<String> textsOf(JsonNode array) {
        return array.valueStream().map(JsonNode::stringValue).toList();
    }

    private static List<String> all(List<String> first, List<String> second, List<String> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }
}
