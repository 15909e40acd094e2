package io.embercast.server.http;

import io.embercast.server.access.Grant;
import io.embercast.server.access.PublicAddress;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.sessions.Sessions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URI;
import java.time.Instant;
import org.springframework.http.ResponseEntity;
import org.springframework.web.server.ServerWebExchange;

/** A session, as the routes describe it. */
record SessionInfo(
        String id,
        String name,
        int revision,

        @Schema(description = "The viewer's page, as an absolute address")
        String url,

        @Schema(description = "The editor's page") String studioUrl,
        Instant updatedAt,
        @Schema(description = "Open live sockets") int viewers,

        @Schema(
                description = "The caller's",
                allowableValues = {"owner", "edit", "view"})
        String role) {
    static SessionInfo of(SessionStore.Summary summary, Sessions sessions, ServerWebExchange exchange) {
        String url = pageOf(summary.id(), exchange);
        return new SessionInfo(
                summary.id(),
                summary.name(),
                summary.revision(),
                url,
                url + "/studio",
                summary.updatedAt(),
                sessions.viewersOf(summary.id()),
                Grant.of(exchange).role().word());
    }

    static String pageOf(String sessionId, ServerWebExchange exchange) {
        return PublicAddress.of(exchange.getRequest()) + "/sessions/" + sessionId;
    }

    ResponseEntity<SessionInfo> asCreated() {
        return ResponseEntity.created(URI.create("/api/v1/sessions/" + id)).body(this);
    }
}
