package io.embercast.server.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.embercast.server.access.AccessRules;
import io.embercast.server.access.Lan;
import io.embercast.server.access.PublicAddress;
import io.embercast.server.links.Link;
import io.embercast.server.links.Links;
import io.embercast.server.sessions.Role;
import io.embercast.server.sessions.Sessions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1/sessions/{id}/links")
@Tag(name = "Sharing")
class LinkRoutes {

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record LinkInfo(
            String id,
            String role,

            @Schema(description = "For a program, in place of the server's")
            String token,

            @Schema(description = "For a browser. With `serve --lan` it is HTTPS")
            String url,

            @Schema(description = "With `serve --lan`: the same over plain HTTP") @Nullable
            String plainUrl,

            @Schema(description = "Where `serve --lan` has generated the certificate") @Nullable
            String certificateUrl,

            Instant createdAt,
            Instant expiresAt) {}

    private final Sessions sessions;
    private final Links links;
    private final AccessRules.Access access;

    LinkRoutes(Sessions sessions, Links links, AccessRules.Access access) {
        this.sessions = sessions;
        this.links = links;
        this.access = access;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Make a link that lets a guest view or edit this session, or a phone try it",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = ApiSchemas.NewLink.class))))
    Mono<LinkInfo> createLink(@PathVariable String id, ServerWebExchange exchange) {
        return JsonBody.of(exchange.getRequest()).map(body -> {
            body.allowOnly("role", "expiresInSeconds");
            Role role = switch (body.text("role", "view")) {
                case "view" -> Role.VIEW;
                case "edit" -> Role.EDIT;
                case "device" -> Role.DEVICE;
                default -> throw JsonBody.invalid("A link's \"role\" is \"view\", \"edit\" or \"device\".");
            };
            double seconds = body.number("expiresInSeconds", (double) Links.DEFAULT_LIFE.toSeconds());
            return describe(links.create(sessions.get(id).id(), role, seconds), exchange);
        });
    }

    @GetMapping
    @Operation(summary = "List the links that still work, the newest first")
    List<LinkInfo> listLinks(@PathVariable String id, ServerWebExchange exchange) {
        return links.newestFirst(sessions.get(id).id()).stream()
                .map(link -> describe(link, exchange))
                .toList();
    }

    @DeleteMapping("/{link}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a link, and close the live sockets that it opened")
    void revokeLink(@PathVariable String id, @PathVariable String link) {
        links.revoke(id, link);
    }

    private LinkInfo describe(Link link, ServerWebExchange exchange) {
        String token = access.token().forLink(link.id());
        String page = pageOf(link) + "?token=" + token;
        Lan lan = access.lan();
        URI used = PublicAddress.of(exchange.getRequest());
        String url = used + page;
        String plainUrl = null;
        String certificateUrl = null;
        if (lan != null) {
            // The port that the caller used, which in a container may not be the one that the server listens on.
            int port = used.getPort() >= 0
                    ? used.getPort()
                    : requireNonNull(exchange.getRequest().getLocalAddress()).getPort();
            url = lan.address("https", port) + page;
            plainUrl = lan.address("http", port) + page;
            certificateUrl = lan.authority() == null ? null : lan.address("http", port) + Lan.AUTHORITY_PATH;
        }
        return new LinkInfo(
                link.id(),
                link.role().word(),
                token,
                url,
                plainUrl,
                certificateUrl,
                link.createdAt(),
                link.expiresAt());
    }

    private static String pageOf(Link link) {
        return switch (link.role()) {
            case DEVICE -> "/device/" + link.sessionId();
            case EDIT -> "/sessions/" + link.sessionId() + "/studio";
            default -> "/sessions/" + link.sessionId();
        };
    }
}
