package io.embercast.server.access;

import io.embercast.server.problems.Refusal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Keeps other sites' pages out, whether they call across origins or point a name of theirs at this address. A page on
 * an allowed origin gets in with a token that it shows, and never with its visitor's cookies.
 */
final class SiteGuard implements WebFilter {
    /** No one can point these at another address. */
    private static final Pattern FIXED_HOST =
            Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]|([a-z0-9-]+\\.)*localhost");

    private static final Pattern WEB_SCHEME = Pattern.compile("^https?://");
    private static final Duration PREFLIGHT_LIFE = Duration.ofMinutes(10);

    private final Set<String> allowedNames;
    private final AllowedOrigins allowedOrigins;

    SiteGuard(Collection<String> allowedNames, AllowedOrigins allowedOrigins) {
        this.allowedNames = allowedNames.stream().map(SiteGuard::lower).collect(Collectors.toUnmodifiableSet());
        this.allowedOrigins = allowedOrigins;
    }

    /** Whether another site's page sent a request. The scheme is left out because a proxy may have ended TLS. */
    static boolean isFromAnotherSite(ServerHttpRequest request) {
        String origin = request.getHeaders().getOrigin();
        return origin != null
                && !WEB_SCHEME.matcher(lower(origin)).replaceFirst("").equals(hostOf(request));
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        String name = hostOf(request).replaceFirst(":\\d+$", "");
        if (!FIXED_HOST.matcher(name).matches() && !allowedNames.contains(name)) {
            return Mono.error(new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "unknown-host",
                    "This server does not answer to the name \"" + name
                            + "\". Use its address, or add the name to EMBERCAST_ALLOWED_HOSTS."));
        }
        ServerHttpResponse response = exchange.getResponse();
        HttpHeaders answer = response.getHeaders();
        if (!allowedOrigins.origins().isEmpty()) {
            answer.add(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        }
        if (!isFromAnotherSite(request)) {
            return chain.filter(exchange);
        }
        String origin = Objects.requireNonNull(request.getHeaders().getOrigin());
        if (!allowedOrigins.origins().contains(lower(origin))) {
            return Mono.error(new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "foreign-origin",
                    "Pages from " + origin + " may not use this server. To let them, start it with --allow-origin."));
        }
        answer.setAccessControlAllowOrigin(origin);
        if (request.getMethod().equals(HttpMethod.OPTIONS)) {
            answer.set(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST, PUT, PATCH, DELETE");
            answer.setAccessControlAllowHeaders(List.of(HttpHeaders.AUTHORIZATION, HttpHeaders.CONTENT_TYPE));
            answer.setAccessControlMaxAge(PREFLIGHT_LIFE);
            response.setStatusCode(HttpStatus.NO_CONTENT);
            return response.setComplete();
        }
        answer.setAccessControlExposeHeaders(
                List.of(HttpHeaders.CONTENT_DISPOSITION, HttpHeaders.LOCATION, HttpHeaders.RETRY_AFTER));
        return chain.filter(exchange);
    }

    private static String hostOf(ServerHttpRequest request) {
        return lower(Objects.requireNonNullElse(request.getHeaders().getFirst(HttpHeaders.HOST), ""));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
