package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.jwk.RSAKey;
import io.embercast.server.testing.Samples;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** OpenID Connect, with this test as the browser. */
@ExtendWith(TeamServer.class)
class SignInTest {
    private static final Map<String, Object> PERSON =
            Map.of("sub", "17", "name", "First User", "email", "first@studio.example", "email_verified", true);

    private final ServerProcess server;
    private final Provider provider;
    private final Rest operator;

    SignInTest(TeamServer.Team team) {
        server = team.server();
        provider = team.provider();
        operator = new Rest(server);
    }

    @Test
    void aUserSignsInWorksAndSignsOut() throws Exception {
        assertThat(Rest.send(operator.anonymous("/sessions/abc/studio"))
                        .expect(401)
                        .text())
                .contains("href=\"/sign-in?next=%2Fsessions%2Fabc%2Fstudio\"", "class=\"team\"");
        Rest.Answer back =
                signIn("%2Fsessions%2Fabc%2Fstudio", Map.of(), provider.key).expect(303);
        assertThat(back.header("Location"))
                .isEqualTo(server.at("/sessions/abc/studio").toString());
        String cookie = signInCookieOf(back);
        assertThat(call(cookie, "GET", "/me", "").json().at("/user/name").stringValue())
                .isEqualTo("First User");
        String id = call(cookie, "POST", "/sessions", Samples.sky("#000000"))
                .expect(201)
                .id();
        String token = call(cookie, "POST", "/tokens", "{\"name\": \"ci\"}")
                .expect(201)
                .json()
                .path("token")
                .stringValue();
        call(cookie, "POST", "/tokens", "{\"name\": \"ci\", \"user\": \"other\"}")
                .expectProblem(403, "operator-only");

        URI socket = LiveClient.address(server, id, "");
        try (var live = new LiveClient(socket, Rest.HTTP.newWebSocketBuilder().header("Cookie", cookie))) {
            call(cookie, "POST", "/me/sign-out", "").expect(204);
            assertThat(live.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(4401);
        }
        call(cookie, "GET", "/me", "").expect(401);

        String renamed = signInCookieOf(signIn("/", Map.of("email", "new@studio.example"), provider.key));
        assertThat(call(renamed, "GET", "/sessions", "").json().findValuesAsString("id"))
                .containsExactly(id);
        new Rest(server, token).get("/sessions/" + id).expect(200);
        String namesake = signInCookieOf(signIn("/", Map.of("sub", "18"), provider.key));
        call(namesake, "GET", "/sessions/" + id, "").expectProblem(404, "unknown-session");
    }

    @Test
    void anIdTokenThatIsNotForThisSignInLetsNoOneIn() throws Exception {
        for (Map<String, Object> wrong : List.<Map<String, Object>>of(
                Map.of("aud", "another-client"),
                Map.of("iss", provider.issuer + "/other"),
                Map.of("nonce", "old"),
                Map.of("iat", 1000, "exp", 2000))) {
            assertThat(signInCookieOf(signIn("/", wrong, provider.key).expect(502)))
                    .isEmpty();
        }
        assertThat(signInCookieOf(signIn("/", Map.of(), Provider.newKey()).expect(502)))
                .isEmpty();
        assertThat(server.log()).contains("invalid_nonce").doesNotContain(Provider.CLIENT_SECRET);
    }

    @Test
    void onlyVerifiedAddressesOfTheListAreLetIn() throws Exception {
        signIn("/", Map.of("email_verified", false), provider.key).expect(403);
        Rest.Answer outsider = signIn("/", Map.of("email", "<b>@not-studio.example"), provider.key)
                .expect(403);
        assertThat(outsider.text()).contains("&lt;b&gt;@not-studio.example");
        assertThat(signInCookieOf(outsider)).isEmpty();
    }

    @Test
    void anAnswerCountsOnlyInTheBrowserThatAskedAndLeadsOnlyHere() throws Exception {
        Rest.Answer first = Rest.send(operator.anonymous("/sign-in"));
        Rest.Answer second = Rest.send(operator.anonymous("/sign-in"));
        URI callback = provider.approve(first.header("Location"), PERSON, provider.key);
        Rest.send(HttpRequest.newBuilder(callback)).expect(403);
        Rest.send(HttpRequest.newBuilder(callback).header("Cookie", second.cookie()))
                .expect(403);

        assertThat(signIn("@site.example", Map.of(), provider.key).header("Location"))
                .isEqualTo(server.at("/").toString());
    }

    private Rest.Answer signIn(String next, Map<String, Object> changes, RSAKey key) throws Exception {
        Rest.Answer away =
                Rest.send(operator.anonymous("/sign-in?next=" + next)).expect(303);
        assertThat(away.header("Location")).startsWith(provider.issuer + "/authorize?");
        var claims = new HashMap<>(PERSON);
        claims.putAll(changes);
        URI callback = provider.approve(away.header("Location"), claims, key);
        return Rest.send(HttpRequest.newBuilder(callback).header("Cookie", away.cookie()));
    }

    private static String signInCookieOf(Rest.Answer answer) {
        return answer.response().headers().allValues("Set-Cookie").stream()
                .filter(cookie -> cookie.matches("embercast-\\d+=.*"))
                .map(cookie -> cookie.replaceFirst(";.*", ""))
                .findFirst()
                .orElse("");
    }

    private Rest.Answer call(String cookie, String method, String route, String body) throws Exception {
        return Rest.send(operator.anonymous("/api/v1" + route)
                .header("Cookie", cookie)
                .method(method, BodyPublishers.ofString(body)));
    }
}
