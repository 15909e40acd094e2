package io.embercast.server.http;

import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Sha256;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1/sessions/{id}")
@Tag(name = "Assets")
class SessionAssetRoutes {
    private final Sessions sessions;

    SessionAssetRoutes(Sessions sessions) {
        this.sessions = sessions;
    }

    /** The name is a query parameter, since it may hold any character. The bytes are never given a type to run as. */
    @GetMapping("/asset")
    @Operation(
            summary =
                    "Get the bytes of one of the effect's assets, by its name there. It serves ranges, and has an ETag")
    @ApiResponse(
            responseCode = "200",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_OCTET_STREAM_VALUE,
                            schema = @Schema(type = "string", format = "binary")))
    Mono<ResponseEntity<Resource>> getSessionAsset(
            @PathVariable String id,
            @Parameter(description = "As in the effect's `assets`.") @RequestParam String name) {
        return Blocking.call(() -> {
            Session session = sessions.get(id);
            String path = session.pathsOf(session.effect()).byName().get(name);
            if (path == null || !Files.isRegularFile(Path.of(path))) {
                throw new Refusal(
                        Refusal.Kind.NOT_FOUND,
                        "unknown-asset",
                        "The effect has no asset \"" + name + "\" that is one file on this server.");
            }
            var file = new FileSystemResource(path);
            return Downloads.named("asset")
                    .cacheControl(CacheControl.noCache().cachePrivate())
                    .eTag(Sha256.of(path + " " + file.contentLength() + " " + file.lastModified()))
                    .body(file);
        });
    }
}
