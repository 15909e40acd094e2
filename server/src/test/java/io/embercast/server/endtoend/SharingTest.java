package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Transport;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedServer.class)
class SharingTest {
    private final ServerProcess server;
    private final Rest owner;

    SharingTest(ServerProcess server) {
        this.server = server;
        this.owner = new Rest(server);
    }

    @Test
    void aLinkReachesOnlyItsSessionsAssets() throws Exception {
        String own = owner.uploadImage(0x203040);
        String foreign = owner.uploadImage(0x304050);
        String id = owner.create(Samples.textured(own));
        Rest guest = guestOf(link(id, "edit"));

        assertThat(guest.get("/assets").json().findValuesAsString("id")).containsExactly(own);
        guest.get("/assets/" + own).expect(200);
        guest.get("/assets/" + foreign).expectProblem(404, "unknown-asset");
        guest.get("/assets/" + foreign + "/thumbnail.png").expectProblem(404, "unknown-asset");
        putAsset(guest, id, foreign).expectProblem(403, "foreign-asset");
        putAsset(guest, id, "beside.png").expectProblem(403, "foreign-asset");

        putAsset(guest, id, guest.uploadImage(0x405060)).expect(200);
        putAsset(guest, id, own).expect(200);
    }

    @Test
    void anEditorEditsButDoesNotOwn() throws Exception {
        String id = owner.create(Samples.sky("#000000"));
        JsonNode link = link(id, "edit");
        Rest guest = guestOf(link);
        String route = "/sessions/" + id;

        assertThat(guest.get(route).json().path("role").stringValue()).isEqualTo("edit");
        guest.call("PATCH", route + "/parameters", "{\"sky\": 1}").expect(200);
        guest.call("POST", route + "/versions", "{\"name\": \"Mine\"}").expect(201);
        guest.call("DELETE", route, "").expectProblem(403, "beyond-link");
        guest.get(route + "/links").expectProblem(403, "beyond-link");
        guest.call("POST", route + "/%6cinks", "{}").expectProblem(403, "beyond-link");
        new Rest(server, link.path("id").stringValue() + "-" + "0".repeat(32))
                .get(route)
                .expect(401);
    }

    @Test
    void aViewerChangesNothingAndLeavesWhenTheLinkIsRevoked() throws Exception {
        String id = owner.create(Samples.sky("#000000"));
        JsonNode link = link(id, "view");
        String route = "/sessions/" + id;
        guestOf(link).call("PATCH", route + "/parameters", "{\"sky\": 1}").expectProblem(403, "beyond-link");

        try (var viewer = connect(id, link);
                var editor = connect(id, link(id, "edit"))) {
            assertThat(viewer.edit(Samples.setSky("a", "#ffffff"))
                            .getProblems(0)
                            .getCode())
                    .isEqualTo("view-only");
            viewer.send(ClientMessage.newBuilder()
                    .setTransport(Transport.newBuilder().setPlaying(false)));
            assertThat(viewer.await(ServerMessage::hasNotice).getNotice().getCode())
                    .isEqualTo("view-only");

            owner.call("DELETE", route + "/links/" + link.path("id").stringValue(), "")
                    .expect(204);
            assertThat(viewer.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(4401);
            guestOf(link).get(route).expectProblem(401, "not-signed-in");
            assertThat(editor.edit(Samples.setSky("b", "#ffffff")).getRevision())
                    .isEqualTo(2);
            assertThat(owner.get(route + "/links").json()).hasSize(1);
            Rest.await(() -> owner.get(route).json().path("viewers").intValue() == 1);
        }
    }

    @Test
    void aDeviceGetsThePictureAndNothingOfTheEffect() throws Exception {
        String id = owner.create(Samples.sky("#000000"));
        JsonNode link = link(id, "device");
        assertThat(link.path("url").stringValue()).startsWith(server.at("/device/" + id) + "?token=");
        guestOf(link).get("/sessions/" + id + "/effect").expectProblem(403, "beyond-link");
        guestOf(link).get("/sessions/" + id + "/live").expect(400);

        try (var phone = connect(id, link)) {
            assertThat(phone.await(any -> true).getSnapshot().getEffectJson()).doesNotContain("sky");
            phone.send(ClientMessage.newBuilder().setEditBatch(Samples.setSky("a", "#ffffff")));
            assertThat(phone.await(ServerMessage::hasNotice).getNotice().getCode())
                    .isEqualTo("device-only");

            owner.call("PATCH", "/sessions/" + id + "/parameters", "{\"sky\": 1}")
                    .expect(200);
            assertThat(phone.watch(64, 64).await(next -> !next.hasStatus()).hasFrame())
                    .isTrue();
        }
    }

    @Test
    void aLinkExpiresUnderItsSocket() throws Exception {
        String id = owner.create(Samples.sky("#000000"));
        String route = "/sessions/" + id;
        owner.call("POST", route + "/links", "{\"role\": \"owner\"}").expectProblem(422, "bad-request");
        owner.call("POST", route + "/links", "{\"expiresInSeconds\": 1e30}").expectProblem(422, "bad-request");
        JsonNode link = owner.call("POST", route + "/links", "{\"expiresInSeconds\": 4}")
                .expect(201)
                .json();

        try (var viewer = connect(id, link)) {
            assertThat(viewer.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(4401);
        }
        guestOf(link).get(route).expect(401);
        assertThat(owner.get(route + "/links").json()).isEmpty();
    }

    @Test
    void aRestoreKeepsWhatItReplaces() throws Exception {
        String route = "/sessions/" + owner.create(Samples.sky("#c04020"));
        String saved = owner.get(route + "/effect").text();
        String version = route + "/versions/"
                + owner.call("POST", route + "/versions", "{\"name\": \"It's <red>\"}")
                        .expect(201)
                        .id();
        owner.call("POST", route + "/versions", "{\"name\": \" \"}").expectProblem(422, "bad-request");
        owner.call("PATCH", route + "/parameters", "{\"sky\": \"#2060d0\"}").expect(200);
        String edited = owner.get(route + "/effect").text();

        owner.call("POST", version + "/restore", "").expect(200);
        owner.call("POST", version + "/restore", "").expect(200);

        assertThat(owner.get(route + "/effect").text()).isEqualTo(saved);
        JsonNode versions = owner.get(route + "/versions").json();
        assertThat(versions.findValuesAsString("name")).containsExactly("Before a restore", "It's <red>");
        String kept = route + "/versions/" + versions.at("/0/id").stringValue();
        assertThat(owner.get(kept + "/effect").text()).isEqualTo(edited);
        Colours.assertNear(owner.get(kept + "/thumbnail.png").middlePixel(), 0x2060d0);

        String elsewhere = kept.replace(route, "/sessions/" + server.firstSession());
        owner.call("POST", elsewhere + "/restore", "").expectProblem(404, "unknown-version");
        owner.call("DELETE", kept, "").expect(204);
        owner.get(kept + "/effect").expectProblem(404, "unknown-version");
    }

    private JsonNode link(String sessionId, String role) throws IOException, InterruptedException {
        return owner.call("POST", "/sessions/" + sessionId + "/links", "{\"role\": \"" + role + "\"}")
                .expect(201)
                .json();
    }

    private Rest guestOf(JsonNode link) {
        return new Rest(server, link.path("token").stringValue());
    }

    private LiveClient connect(String sessionId, JsonNode link) {
        URI address = LiveClient.address(
                server, sessionId, "?token=" + link.path("token").stringValue());
        return new LiveClient(address, Rest.HTTP.newWebSocketBuilder());
    }

    private static Rest.Answer putAsset(Rest caller, String sessionId, String source)
            throws IOException, InterruptedException {
        String edits = "{\"edits\": [{\"putAsset\": {\"name\": \"picture\", \"source\": \"" + source + "\"}}]}";
        return caller.call("POST", "/sessions/" + sessionId + "/edits", edits);
    }
}
