package io.embercast.server.access;

import io.embercast.server.access.AccessToken.Purpose;
import io.embercast.server.links.Link;
import io.embercast.server.sessions.Role;
import io.embercast.server.storage.Blocking;
import io.embercast.server.users.Credential;
import io.embercast.server.users.Credentials;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import org.springframework.web.util.UriComponentsBuilder;
import reactor.core.publisher.Mono;

/** Trades `?token=` on a page for a cookie and a clean address. */
final class SignIn implements WebFilter {
    private static final String PARAMETER = "token";
    private static final Duration COOKIE_LIFE = Duration.ofDays(30);

    private final AccessToken token;
    private final Gate gate;
    private final Credentials credentials;

    SignIn(AccessToken token, Gate gate, Credentials credentials) {
        this.token = token;
        this.gate = gate;
        this.credentials = credentials;
    }

    static boolean isPage(ServerHttpRequest request) {
        String path = request.getPath().value();
        return Set.of(HttpMethod.GET, HttpMethod.HEAD).contains(request.getMethod()) && !path.startsWith("/api/");
    }

    static Optional<String> tokenInQuery(ServerHttpRequest request) {
        // No token holds a space, so one here is a + that was pasted into the address as it stood.
        return Optional.ofNullable(request.getQueryParams().getFirst(PARAMETER)).map(it -> it.replace(' ', '+'));
    }

    /** The request's path and query, with no token. */
    static String cleanPathOf(ServerHttpRequest request) {
        return UriComponentsBuilder.fromPath(request.getURI().getRawPath())
                .query(request.getURI().getRawQuery())
                .replaceQueryParam(PARAMETER)
                .build()
                .toUriString();
    }

    static Mono<Void> redirect(ServerWebExchange exchange, URI to) {
        ServerHttpResponse response = exchange.getResponse();
        response.setStatusCode(HttpStatus.SEE_OTHER);
        response.getHeaders().setLocation(to);
        return response.setComplete();
    }

    static void remember(Credential credential, AccessToken token, ServerWebExchange exchange) {
        Duration life = credential.expiresAt() == null ? COOKIE_LIFE : until(credential.expiresAt());
        Cookies.set(exchange, Cookies.MAIN, token.sign(Purpose.CREDENTIAL, credential.id()), life);
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        Optional<String> offered = tokenInQuery(request).filter(unused -> isPage(request));
        if (offered.isEmpty()) {
            return chain.filter(exchange);
        }
        return Blocking.call(() -> setCookieFor(offered.get(), exchange))
                .flatMap(known -> known
                        ? redirect(exchange, URI.create(PublicAddress.of(request) + cleanPathOf(request)))
                        : chain.filter(exchange));
    }

    private boolean setCookieFor(String offered, ServerWebExchange exchange) {
        if (token.is(offered)) {
            Cookies.set(exchange, Cookies.MAIN, token.cookieValue(), COOKIE_LIFE);
            return true;
        }
        Optional<Credential> credential = credentials.findToken(offered);
        credential.ifPresent(found -> remember(found, token, exchange));
        Optional<Link> link = gate.linkOf(offered);
        link.ifPresent(found -> Cookies.set(exchange, cookieSuffixOf(found), offered, until(found.expiresAt())));
        return credential.isPresent() || link.isPresent();
    }

    /**
     * A guest may hold links to several sessions, and none takes the place of a sign-in. A socket has one role, and
     * neither of a viewer's and a device's holds the other, so of those two the last that was opened stays.
     */
    private static String cookieSuffixOf(Link link) {
        return "." + (link.role() == Role.EDIT ? link.id() : link.sessionId());
    }

    private static Duration until(Instant expiry) {
        return Duration.between(Instant.now(), expiry).plusSeconds(1);
    }
}
