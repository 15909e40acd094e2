package io.embercast.server.access;

import io.embercast.server.links.Link;
import io.embercast.server.links.Links;
import io.embercast.server.problems.Refusal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

/** The three ways to show a token. As a filter, it trades `?token=` on a page for a cookie and a clean address. */
final class SignIn implements WebFilter {
    private static final String PARAMETER = "token";
    private static final String BEARER = "Bearer ";
    private static final Duration COOKIE_LIFE = Duration.ofDays(30);

    private final AccessToken token;
    private final Links links;

    SignIn(AccessToken token, Links links) {
        this.token = token;
        this.links = links;
    }

    static boolean isPage(ServerHttpRequest request) {
        String path = request.getPath().value();
        return Set.of(HttpMethod.GET, HttpMethod.HEAD).contains(request.getMethod()) && !path.startsWith("/api/");
    }

    /** Empty for a stranger. A guest whose links do not reach a route of the API is refused. */
    Optional<Grant> grantFor(ServerHttpRequest request) {
        Optional<String> given = tokenIn(request);
        // Cookies count only where no token is given outright.
        List<String> offered = given.map(List::of).orElseGet(() -> cookiesIn(request));
        if (offered.stream().anyMatch(given.isPresent() ? token::is : token::isCookie)) {
            return Optional.of(Grant.OWNER);
        }
        List<Link> held = offered.stream().flatMap(it -> linkOf(it).stream()).toList();
        List<Link> reaching = held.stream()
                .filter(link -> LinkReach.covers(link, request))
                .sorted(Comparator.comparing(Link::role)
                        .thenComparing(Link::expiresAt)
                        .reversed())
                .toList();
        if (reaching.isEmpty() && !held.isEmpty() && !isPage(request)) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "beyond-link",
                    "Your link does not allow this. It opens one session, for viewing or for editing.");
        }
        return reaching.stream().findFirst().map(best -> new Grant(best.role(), reaching));
    }

    private static Optional<String> tokenIn(ServerHttpRequest request) {
        String authorization = request.getHeaders().getFirst(HttpHeaders.AUTHORIZATION);
        if (authorization != null && StringUtils.startsWithIgnoreCase(authorization, BEARER)) {
            return Optional.of(authorization.substring(BEARER.length()).strip());
        }
        // A browser's WebSocket cannot set a header.
        boolean isHandshake = request.getPath().value().endsWith("/live")
                && "websocket".equalsIgnoreCase(request.getHeaders().getUpgrade());
        return isHandshake ? tokenInQuery(request) : Optional.empty();
    }

    private static List<String> cookiesIn(ServerHttpRequest request) {
        if (SiteGuard.isFromAnotherSite(request)) {
            return List.of();
        }
        return request.getCookies().values().stream()
                .flatMap(List::stream)
                .filter(cookie -> (cookie.getName() + ".").startsWith(cookieName(request) + "."))
                .map(HttpCookie::getValue)
                .toList();
    }

    private Optional<Link> linkOf(String offered) {
        return token.linkIdIn(offered).flatMap(links::find);
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        Optional<ResponseCookie.ResponseCookieBuilder> cookie =
                tokenInQuery(request).filter(unused -> isPage(request)).flatMap(offered -> cookieFor(offered, request));
        if (cookie.isEmpty()) {
            return chain.filter(exchange);
        }
        URI clean = UriComponentsBuilder.fromUri(PublicAddress.of(request))
                .path(request.getURI().getRawPath())
                .query(request.getURI().getRawQuery())
                .replaceQueryParam(PARAMETER)
                .build(true)
                .toUri();
        ServerHttpResponse response = exchange.getResponse();
        response.addCookie(cookie.get()
                .path("/")
                .httpOnly(true)
                // Strict would withhold it after the redirect, when the link was clicked on another site.
                .sameSite("Lax")
                .secure(clean.getScheme().equals("https"))
                .build());
        response.setStatusCode(HttpStatus.SEE_OTHER);
        response.getHeaders().setLocation(clean);
        return response.setComplete();
    }

    /** Each link has a cookie of its own, so that a guest may hold several, and none takes the owner's place. */
    private Optional<ResponseCookie.ResponseCookieBuilder> cookieFor(String offered, ServerHttpRequest request) {
        String name = cookieName(request);
        if (token.is(offered)) {
            return Optional.of(ResponseCookie.from(name, token.cookieValue()).maxAge(COOKIE_LIFE));
        }
        return linkOf(offered)
                .map(link -> ResponseCookie.from(name + "." + link.id(), offered)
                        .maxAge(Duration.between(Instant.now(), link.expiresAt())
                                .plusSeconds(1)));
    }

    private static Optional<String> tokenInQuery(ServerHttpRequest request) {
        // No token holds a space, so one here is a + that was pasted into the address as it stood.
        return Optional.ofNullable(request.getQueryParams().getFirst(PARAMETER)).map(it -> it.replace(' ', '+'));
    }

    /** Cookies ignore ports, and plain HTTP may not replace one from HTTPS, so the name tells these apart. */
    private static String cookieName(ServerHttpRequest request) {
        int port = PublicAddress.of(request).getPort();
        return (request.getSslInfo() == null ? "embercast" : "embercast-tls") + (port < 0 ? "" : "-" + port);
    }
}
