package io.embercast.server.access;

import java.net.URI;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;

/** The server's address as a request's sender knows it. {@link SiteGuard} has checked the host. */
public final class PublicAddress {
    private PublicAddress() {}

    /** A scheme, a host and perhaps a port, with no slash after them. */
    public static URI of(ServerHttpRequest request) {
        HttpHeaders headers = request.getHeaders();
        boolean secure =
                request.getSslInfo() != null || "https".equalsIgnoreCase(headers.getFirst("X-Forwarded-Proto"));
        return URI.create((secure ? "https://" : "http://") + headers.getFirst(HttpHeaders.HOST));
    }
}
