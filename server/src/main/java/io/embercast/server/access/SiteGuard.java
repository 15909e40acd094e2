package io.embercast.server.access;

import io.embercast.server.problems.Refusal;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Keeps other sites' pages out, whether they call across origins or point a name of theirs at this address. */
final class SiteGuard implements WebFilter {
    /** No one can point these at another address. */
    private static final Pattern FIXED_HOST =
            Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]|([a-z0-9-]+\\.)*localhost");

    private static final Pattern WEB_SCHEME = Pattern.compile("^https?://");

    private final Set<String> allowedNames;

    SiteGuard(Collection<String> allowedNames) {
        this.allowedNames = allowedNames.stream().map(SiteGuard::lower).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        HttpHeaders headers = exchange.getRequest().getHeaders();
        String host = lower(Objects.requireNonNullElse(headers.getFirst(HttpHeaders.HOST), ""));
        String name = host.replaceFirst(":\\d+$", "");
        if (!FIXED_HOST.matcher(name).matches() && !allowedNames.contains(name)) {
            return Mono.error(new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "unknown-host",
                    "This server does not answer to the name \"" + name
                            + "\". Use its address, or add the name to EMBERCAST_ALLOWED_HOSTS."));
        }
        String origin = headers.getOrigin();
        // The scheme is left out because a proxy may have ended TLS.
        if (origin != null
                && !WEB_SCHEME.matcher(lower(origin)).replaceFirst("").equals(host)) {
            return Mono.error(new Refusal(
                    Refusal.Kind.FORBIDDEN, "foreign-origin", "Pages from " + origin + " may not use this server."));
        }
        return chain.filter(exchange);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
