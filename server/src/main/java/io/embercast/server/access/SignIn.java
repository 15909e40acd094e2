package io.embercast.server.access;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseCookie;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import org.springframework.web.util.UriComponentsBuilder;
import reactor.core.publisher.Mono;

/** The three ways to show the token. As a filter, it trades `?token=` on a page for a cookie and a clean address. */
final class SignIn implements WebFilter {
    private static final String PARAMETER = "token";
    private static final String BEARER = "Bearer ";
    private static final Duration COOKIE_LIFE = Duration.ofDays(30);

    private final AccessToken token;

    SignIn(AccessToken token) {
        this.token = token;
    }

    static boolean isPage(ServerHttpRequest request) {
        String path = request.getPath().value();
        return Set.of(HttpMethod.GET, HttpMethod.HEAD).contains(request.getMethod()) && !path.startsWith("/api/");
    }

    boolean admits(ServerHttpRequest request) {
        String authorization = request.getHeaders().getFirst(HttpHeaders.AUTHORIZATION);
        if (authorization != null && StringUtils.startsWithIgnoreCase(authorization, BEARER)) {
            return token.is(authorization.substring(BEARER.length()).strip());
        }
        // A browser's WebSocket cannot set a header.
        boolean isHandshake = request.getPath().value().endsWith("/live")
                && "websocket".equalsIgnoreCase(request.getHeaders().getUpgrade());
        if (isHandshake && hasTokenInQuery(request)) {
            return true;
        }
        return request.getCookies().getOrDefault(cookieName(request), List.of()).stream()
                .map(HttpCookie::getValue)
                .anyMatch(token::isCookie);
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        if (!isPage(request) || !hasTokenInQuery(request)) {
            return chain.filter(exchange);
        }
        URI clean = UriComponentsBuilder.fromUri(PublicAddress.of(request))
                .path(request.getURI().getRawPath())
                .query(request.getURI().getRawQuery())
                .replaceQueryParam(PARAMETER)
                .build(true)
                .toUri();
        ServerHttpResponse response = exchange.getResponse();
        response.addCookie(ResponseCookie.from(cookieName(request), token.cookieValue())
                .path("/")
                .httpOnly(true)
                // Strict would withhold it after the redirect, when the link was clicked on another site.
                .sameSite("Lax")
                .secure(clean.getScheme().equals("https"))
                .maxAge(COOKIE_LIFE)
                .build());
        response.setStatusCode(HttpStatus.SEE_OTHER);
        response.getHeaders().setLocation(clean);
        return response.setComplete();
    }

    private boolean hasTokenInQuery(ServerHttpRequest request) {
        String offered = Objects.requireNonNullElse(request.getQueryParams().getFirst(PARAMETER), "");
        // No token holds a space, so one here is a + that was pasted into the address as it stood.
        return token.is(offered.replace(' ', '+'));
    }

    /** Cookies ignore ports, so the name carries the port. */
    private static String cookieName(ServerHttpRequest request) {
        int port = PublicAddress.of(request).getPort();
        return port < 0 ? "embercast" : "embercast-" + port;
    }
}
