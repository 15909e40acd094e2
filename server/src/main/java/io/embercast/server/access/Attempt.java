package io.embercast.server.access;

import io.embercast.server.access.AccessToken.Purpose;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.web.server.ServerWebExchange;
import tools.jackson.databind.json.JsonMapper;

/**
 * A sign-in that has gone to the provider. The browser carries it in a signed cookie, so it may come back to any replica.
 *
 * @param attributes Spring Security's: the nonce and PKCE's verifier
 * @param next the path to go on to
 */
record Attempt(String state, String redirectUri, Map<String, Object> attributes, String next, long expiresAtMs) {
    private static final Duration LIFE = Duration.ofMinutes(15);
    private static final String COOKIE = ".attempt";

    static void keep(OAuth2AuthorizationRequest request, String next, AccessToken token, ServerWebExchange exchange) {
        var attempt = new Attempt(
                String.valueOf(request.getState()),
                String.valueOf(request.getRedirectUri()),
                request.getAttributes(),
                next,
                System.currentTimeMillis() + LIFE.toMillis());
        String text = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(JsonMapper.shared().writeValueAsBytes(attempt));
        Cookies.set(exchange, COOKIE, token.sign(Purpose.ATTEMPT, text), LIFE);
    }

    /** The one that this browser started and the provider's answer names. Its cookie is removed. */
    static Optional<Attempt> take(AccessToken token, ServerWebExchange exchange) {
        String state = exchange.getRequest().getQueryParams().getFirst("state");
        Optional<Attempt> found = Cookies.valuesIn(exchange.getRequest()).stream()
                .flatMap(cookie -> token.signedIn(cookie, Purpose.ATTEMPT).stream())
                .map(text ->
                        JsonMapper.shared().readValue(Base64.getUrlDecoder().decode(text), Attempt.class))
                .filter(attempt -> attempt.state.equals(state) && attempt.expiresAtMs > System.currentTimeMillis())
                .findFirst();
        found.ifPresent(attempt -> Cookies.set(exchange, COOKIE, "", Duration.ZERO));
        return found;
    }
}
