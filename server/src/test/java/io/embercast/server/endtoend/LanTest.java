package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.protocol.v1.ServerMessage;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Phones, by `--lan`, and other sites' pages, by `--allow-origin`. */
@ExtendWith(TeamServer.class)
class LanTest {
    private final ServerProcess server;
    private final Rest owner;
    private final String id;
    private final int port;
    private final JsonNode link;

    LanTest(TeamServer.Team team) throws Exception {
        server = team.server();
        owner = new Rest(server);
        id = server.firstSession();
        port = server.signInLink.getPort();
        URI onLocalhost = URI.create("http://localhost:" + port + "/api/v1/sessions/" + id + "/links");
        link = Rest.send(owner.signedIn("").uri(onLocalhost).POST(BodyPublishers.ofString("{\"role\": \"device\"}")))
                .expect(201)
                .json();
    }

    @Test
    void aPhoneThatTrustsTheAuthorityGetsItsSocketByHttps() throws Exception {
        assertThat(link.path("url").stringValue()).startsWith("https://127.0.0.1:" + port + "/device/" + id);
        assertThatThrownBy(() -> Rest.send(requestFor("url"))).isInstanceOf(SSLHandshakeException.class);

        HttpClient phone = trusting(
                Rest.send(requestFor("certificateUrl")).expect(200).response().body());
        var answer = new Rest.Answer(phone.send(requestFor("url").build(), HttpResponse.BodyHandlers.ofByteArray()));
        assertThat(answer.expect(303).header("Location")).isEqualTo("https://127.0.0.1:" + port + "/device/" + id);
        assertThat(answer.header("Set-Cookie")).contains("Secure");
        assertThat(answer.header("Strict-Transport-Security")).isEmpty();

        URI socket = URI.create("wss://127.0.0.1:" + port + "/api/v1/sessions/" + id + "/live");
        try (var live = new LiveClient(socket, phone.newWebSocketBuilder().header("Cookie", answer.cookie()))) {
            live.await(ServerMessage::hasSnapshot);
        }
        assertThat(server.log()).doesNotContain("SSL");
    }

    @Test
    void plainHttpWorksOnTheSamePort() throws Exception {
        Rest.Answer answer = Rest.send(requestFor("plainUrl")).expect(303);
        assertThat(answer.header("Location")).isEqualTo("http://127.0.0.1:" + port + "/device/" + id);
        assertThat(answer.header("Set-Cookie")).doesNotContain("Secure");
    }

    @Test
    void anAllowedOriginGetsInWithATokenAndNeverWithACookie() throws Exception {
        String origin = TeamServer.ALLOWED_ORIGIN;
        Rest.Answer preflight = Rest.send(owner.anonymous("/api/v1/nodes")
                .method("OPTIONS", BodyPublishers.noBody())
                .headers("Origin", origin, "Access-Control-Request-Method", "GET"));
        assertThat(preflight.expect(204).header("Access-Control-Allow-Headers")).contains("Authorization");
        Rest.Answer refusal = Rest.send(owner.signedIn("/sessions/none").header("Origin", origin));
        assertThat(refusal.expect(404).header("Access-Control-Allow-Origin")).isEqualTo(origin);
        assertThat(refusal.header("Access-Control-Allow-Credentials")).isEmpty();

        String query = "?token=" + link.path("token").stringValue();
        try (var live = new LiveClient(LiveClient.address(server, id, query), from(origin))) {
            live.await(ServerMessage::hasSnapshot);
        }
        String cookie = Rest.send(owner.anonymous("/?token=" + server.token)).cookie();
        assertThat(handshakeStatus("", from(origin).header("Cookie", cookie))).isEqualTo(401);
        for (String other : List.of("http://shop.example", "https://shop.example:8443", "https://a.shop.example")) {
            assertThat(handshakeStatus(query, from(other))).isEqualTo(403);
            Rest.send(owner.signedIn("/nodes").header("Origin", other)).expectProblem(403, "foreign-origin");
        }
    }

    private HttpRequest.Builder requestFor(String field) {
        return HttpRequest.newBuilder(URI.create(link.path(field).stringValue()));
    }

    private static WebSocket.Builder from(String origin) {
        return Rest.HTTP.newWebSocketBuilder().header("Origin", origin);
    }

    private int handshakeStatus(String query, WebSocket.Builder handshake) {
        return LiveClient.refusalOf(LiveClient.address(server, id, query), handshake);
    }

    private static HttpClient trusting(byte[] authority) throws Exception {
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null);
        trusted.setCertificateEntry(
                "authority",
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(authority)));
        var managers = TrustManagerFactory.getInstance("PKIX");
        managers.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, managers.getTrustManagers(), null);
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(tls)
                .build();
    }
}
