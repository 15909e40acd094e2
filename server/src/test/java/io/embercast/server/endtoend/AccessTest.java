package io.embercast.server.endtoend;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedServer.class)
class AccessTest {
    private final ServerProcess server;
    private final Rest rest;

    AccessTest(ServerProcess server) {
        this.server = server;
        this.rest = new Rest(server);
    }

    @Test
    void theLinkSetsACookieAndLeadsToACleanAddress() throws Exception {
        Rest.Answer answer = Rest.send(rest.anonymous("/sessions/abc?view=a%20b&token=" + server.token))
                .expect(303);
        assertThat(answer.header("Location"))
                .isEqualTo(server.at("/sessions/abc?view=a%20b").toString());
        String cookie = answer.header("Set-Cookie");
        assertThat(cookie)
                .startsWith("embercast-" + server.signInLink.getPort() + "=")
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Lax")
                .doesNotContain(server.token);

        String pair = cookie.substring(0, cookie.indexOf(';'));
        Rest.send(rest.anonymous("/api/v1/sessions").header("Cookie", pair)).expect(200);
        Rest.send(rest.anonymous("/api/v1/sessions").header("Cookie", pair + "0"))
                .expect(401);
    }

    @Test
    void aPageWithoutTheTokenSaysHowToSignIn() throws Exception {
        Rest.Answer answer = Rest.send(rest.anonymous("/?token=wrong")).expect(401);
        assertThat(answer.text()).contains("embercast serve");
        assertThat(answer.header("Set-Cookie")).isEmpty();
    }

    @Test
    void theSocketIsGuardedLikeTheRoutes() {
        String id = server.firstSession();
        String query = "?token=" + server.token;
        assertThat(handshakeStatus(id, "", Rest.HTTP.newWebSocketBuilder())).isEqualTo(401);
        assertThat(handshakeStatus(id, query + "x", Rest.HTTP.newWebSocketBuilder()))
                .isEqualTo(401);
        assertThat(handshakeStatus(id, query, Rest.HTTP.newWebSocketBuilder().header("Origin", "http://site.example")))
                .isEqualTo(403);
        assertThat(handshakeStatus("unknown", query, Rest.HTTP.newWebSocketBuilder()))
                .isEqualTo(404);
        assertThat(server.log()).doesNotContain(server.token);
    }

    @Test
    void anotherOriginIsRefusedEvenOnThisMachine() throws Exception {
        String own = "http://" + server.signInLink.getAuthority();
        Rest.send(rest.signedIn("/sessions").header("Origin", own)).expect(200);
        Rest.send(rest.signedIn("/sessions").header("Origin", "http://127.0.0.1:1"))
                .expectProblem(403, "foreign-origin");
        Rest.send(rest.signedIn("/sessions").header("Origin", "null")).expectProblem(403, "foreign-origin");
    }

    @Test
    void aHostNameThatIsNotTheServersIsRefused() throws IOException {
        assertThat(answerToHost("localhost:7420")).startsWith("HTTP/1.1 200");
        assertThat(answerToHost("127.0.0.1.site.example"))
                .startsWith("HTTP/1.1 403")
                .contains("unknown-host");
    }

    @Test
    void theGeneratedTokenIsKeptForItsOwnerAlone() throws IOException {
        assertThat(server.data.resolve("token")).hasContent(server.token);
        assertThat(Files.getPosixFilePermissions(server.data.resolve("token")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    private int handshakeStatus(String sessionId, String query, WebSocket.Builder handshake) {
        return LiveClient.refusalOf(LiveClient.address(server, sessionId, query), handshake);
    }

    /** By hand, since the JDK's client does not let a caller set Host. */
    private String answerToHost(String host) throws IOException {
        try (var socket = new Socket(server.signInLink.getHost(), server.signInLink.getPort())) {
            String request = "GET /api/v1/sessions HTTP/1.1\r\nHost: " + host + "\r\nAuthorization: Bearer "
                    + server.token + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(US_ASCII));
            return new String(socket.getInputStream().readAllBytes(), US_ASCII);
        }
    }
}
