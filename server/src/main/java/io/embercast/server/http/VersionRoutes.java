package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.server.access.Grant;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.sessions.Versions;
import io.embercast.server.storage.Blocking;
import io.embercast.server.thumbnails.Thumbnails;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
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
@RequestMapping("/api/v1/sessions/{id}/versions")
@Tag(name = "Versions")
class VersionRoutes {
    private final Sessions sessions;
    private final Versions versions;
    private final Thumbnails thumbnails;

    VersionRoutes(Sessions sessions, Versions versions, Thumbnails thumbnails) {
        this.sessions = sessions;
        this.versions = versions;
        this.thumbnails = thumbnails;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Keep the present effect under a name",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = ApiSchemas.Named.class))))
    Mono<Versions.Version> saveVersion(@PathVariable String id, ServerHttpRequest request) {
        return JsonBody.of(request).map(body -> {
            body.allowOnly("name");
            return versions.save(sessions.get(id), body.text("name", ""));
        });
    }

    @GetMapping
    @Operation(summary = "List the versions, the newest first")
    List<Versions.Version> listVersions(@PathVariable String id) {
        return versions.newestFirst(sessions.get(id));
    }

    @GetMapping(path = "/{version}/effect", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Read a version's effect, as the text of an effect file")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(types = "object")))
    String getVersionEffect(@PathVariable String id, @PathVariable String version) {
        return EffectJson.write(versions.effectOf(sessions.get(id), version));
    }

    @GetMapping(path = "/{version}/thumbnail.png", produces = MediaType.IMAGE_PNG_VALUE)
    @Operation(summary = "Get a 480x270 picture of a version at 2 seconds")
    Mono<byte[]> getVersionThumbnail(@PathVariable String id, @PathVariable String version) {
        return Blocking.call(() -> sessions.get(id)).flatMap(session -> {
            Effect effect = versions.effectOf(session, version);
            return thumbnails.besideLivePicture(effect, session.pathsOf(effect).byName());
        });
    }

    @PostMapping("/{version}/restore")
    @Operation(summary = "Make a version the present effect, and keep what it replaces as a version")
    EffectRoutes.Applied restoreVersion(
            @PathVariable String id, @PathVariable String version, ServerWebExchange exchange) {
        return new EffectRoutes.Applied(
                versions.restore(sessions.get(id), version, Grant.of(exchange).role()));
    }

    @DeleteMapping("/{version}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a version")
    void deleteVersion(@PathVariable String id, @PathVariable String version) {
        versions.delete(sessions.get(id), version);
    }
}
