package io.embercast.server.access;

import java.time.Duration;
import java.util.List;
import org.springframework.http.HttpCookie;
import org.springframework.http.ResponseCookie;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;

/** This server's cookies. Browsers do not keep them apart by port, so their names do. */
public final class Cookies {
    /** The cookie of the operator or of a user. Others have a dot and a word after its name. */
    static final String MAIN = "";

    /** Plain HTTP may not replace a cookie that HTTPS has set, so on a port that speaks both, their names differ. */
    private static final String OF_TLS = ".tls";

    private Cookies() {}

    /** None for another site's page, even one that is allowed: its visitor's rights are not the page's. */
    static List<String> valuesIn(ServerHttpRequest request) {
        if (SiteGuard.isFromAnotherSite(request)) {
            return List.of();
        }
        String start = stem(request) + ".";
        return request.getCookies().values().stream()
                .flatMap(List::stream)
                .filter(cookie -> (cookie.getName() + ".").startsWith(start))
                .map(HttpCookie::getValue)
                .toList();
    }

    static void set(ServerWebExchange exchange, String suffix, String value, Duration life) {
        boolean byTls = exchange.getRequest().getSslInfo() != null;
        put(exchange, (byTls ? OF_TLS : "") + suffix, value, life);
    }

    /** Links' cookies stay. */
    public static void signOut(ServerWebExchange exchange) {
        List.of(MAIN, OF_TLS).forEach(suffix -> put(exchange, suffix, "", Duration.ZERO));
    }

    private static void put(ServerWebExchange exchange, String suffix, String value, Duration life) {
        ServerHttpRequest request = exchange.getRequest();
        exchange.getResponse()
                .addCookie(ResponseCookie.from(stem(request) + suffix, value)
                        .maxAge(life)
                        .path("/")
                        .httpOnly(true)
                        // Strict would withhold it after the redirect, when the link was clicked on another site.
                        .sameSite("Lax")
                        .secure(PublicAddress.of(request).getScheme().equals("https"))
                        .build());
    }

    private static String stem(ServerHttpRequest request) {
        int port = PublicAddress.of(request).getPort();
        return port < 0 ? "embercast" : "embercast-" + port;
    }
}
