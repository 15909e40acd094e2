package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.document.ReadyScenes;
import io.embercast.server.access.PublicAddress;
import io.embercast.server.assets.Asset;
import io.embercast.server.assets.Assets;
import io.embercast.server.examples.Examples;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.sessions.Sessions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/sessions")
@Tag(name = "Sessions")
class SessionRoutes {
    record SessionInfo(
            String id, String name, int revision, String url, String studioUrl, Instant updatedAt, int viewers) {}

    private final Sessions sessions;
    private final Examples examples;
    private final Assets assets;

    SessionRoutes(Sessions sessions, Examples examples, Assets assets) {
        this.sessions = sessions;
        this.examples = examples;
        this.assets = assets;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Start a session from an effect, an example or an uploaded asset",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = ApiSchemas.NewSession.class))))
    Mono<ResponseEntity<SessionInfo>> createSession(ServerHttpRequest request) {
        return JsonBody.of(request).map(body -> {
            SessionInfo info = describe(sessions.create(effectIn(body)).summary(), request);
            return ResponseEntity.created(URI.create("/api/v1/sessions/" + info.id()))
                    .body(info);
        });
    }

    @GetMapping
    @Operation(summary = "List the sessions, the last changed first")
    List<SessionInfo> listSessions(ServerHttpRequest request) {
        return sessions.newestFirst().stream()
                .map(summary -> describe(summary, request))
                .toList();
    }

    @GetMapping("/{id}")
    @Operation(summary = "Describe a session")
    SessionInfo getSession(@PathVariable String id, ServerHttpRequest request) {
        return describe(sessions.get(id).summary(), request);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a session, and close its live sockets")
    void deleteSession(@PathVariable String id) {
        sessions.delete(id);
    }

    private Effect effectIn(JsonBody body) {
        JsonNode json = body.json();
        if (json.has("format") || json.has("nodes")) {
            return EffectJson.read(json);
        }
        if (json.has("effect")) {
            body.allowOnly("effect");
            return EffectJson.read(json.get("effect"));
        }
        if (json.has("example")) {
            body.allowOnly("example");
            return examples.get(body.text("example", ""), Refusal.Kind.INVALID);
        }
        if (json.has("asset")) {
            body.allowOnly("asset", "name");
            Asset asset = assets.get(body.text("asset", ""));
            return ReadyScenes.forAsset(
                    asset.id(), body.text("name", asset.name()), JsonText.parse(asset.inspectionJson()));
        }
        throw JsonBody.invalid(
                "The body must be an effect file, or have one of \"effect\", \"example\" and \"asset\".");
    }

    private SessionInfo describe(SessionStore.Summary summary, ServerHttpRequest request) {
        String url = PublicAddress.of(request) + "/sessions/" + summary.id();
        return new SessionInfo(
                summary.id(),
                summary.name(),
                summary.revision(),
                url,
                url + "/studio",
                summary.updatedAt(),
                sessions.viewersOf(summary.id()));
    }
}
