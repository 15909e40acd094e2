package io.embercast.server.http;

import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.v1.Vec3;
import io.embercast.server.access.PublicAddress;
import io.embercast.server.exports.ExportSettings;
import io.embercast.server.exports.Exports;
import io.embercast.server.exports.Format;
import io.embercast.server.runs.Run;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.streams.StreamView;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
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
@RequestMapping("/api/v1/sessions/{id}/exports")
@Tag(name = "Exports")
class ExportRoutes {
    private static final double DEFAULT_FIELD_OF_VIEW_DEGREES = 45;

    record ExportInfo(
            String id,
            String format,

            @Schema(allowableValues = {"queued", "running", "done", "failed"})
            String state,

            @Schema(description = "From 0 to 1") double progress,
            String fileName,
            @Schema(description = "Of the file") String url,
            Instant createdAt,
            List<ProblemResponses.Item> problems) {}

    private final Sessions sessions;
    private final Exports exports;

    ExportRoutes(Sessions sessions, Exports exports) {
        this.sessions = sessions;
        this.exports = exports;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Start to render a still, a movie, a sequence or a flipbook sheet",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = ApiSchemas.NewExport.class))))
    Mono<ExportInfo> startExport(@PathVariable String id, ServerHttpRequest request) {
        return JsonBody.of(request)
                .flatMap(body -> Mono.fromCallable(
                        () -> exports.start(sessions.get(id), settingsIn(body), cameraIn(body), body.text("take"))))
                .map(run -> describe(run, request));
    }

    @GetMapping
    @Operation(summary = "List the session's exports, the newest first")
    List<ExportInfo> listExports(@PathVariable String id, ServerHttpRequest request) {
        return exports.of(sessions.get(id).id()).stream()
                .map(run -> describe(run, request))
                .toList();
    }

    @GetMapping("/{export}")
    @Operation(summary = "See how far an export has got")
    ExportInfo getExport(@PathVariable String id, @PathVariable String export, ServerHttpRequest request) {
        return describe(exports.get(id, export), request);
    }

    @GetMapping("/{export}/file")
    @Operation(summary = "Download an export that is done", description = "Until then it answers 409")
    @ApiResponse(
            responseCode = "200",
            content =
                    @Content(
                            mediaType = "application/octet-stream",
                            schema = @Schema(type = "string", format = "binary")))
    ResponseEntity<Resource> getExportFile(@PathVariable String id, @PathVariable String export) throws IOException {
        Run run = exports.get(id, export);
        return Downloads.named(Exports.fileNameOf(run)).body(new FileSystemResource(exports.fileOf(run)));
    }

    @DeleteMapping("/{export}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Cancel an export, or delete its file")
    void deleteExport(@PathVariable String id, @PathVariable String export) {
        exports.remove(exports.get(id, export));
    }

    private static ExportSettings settingsIn(JsonBody body) {
        body.allowOnly("format", "size", "time", "duration", "fps", "alpha", "flipbook", "camera", "take");
        return new ExportSettings(
                Format.named(body.text("format", "")),
                body.text("size"),
                body.number("time", 0),
                body.json().hasNonNull("duration") ? body.number("duration", 0) : null,
                body.number("fps", ExportSettings.DEFAULT_FRAMES_PER_SECOND),
                body.flag("alpha"),
                body.text("flipbook"));
    }

    /** With the names of a camera node's inputs. A `height` makes it orthographic. */
    private static @Nullable Camera cameraIn(JsonBody body) {
        return body.field("camera", "an object", JsonNode::isObject)
                .map(JsonBody::new)
                .map(camera -> {
                    camera.allowOnly("position", "lookAt", "fieldOfView", "height");
                    return StreamView.checked(Camera.newBuilder()
                            .setPosition(point(camera, "position"))
                            .setLookAt(point(camera, "lookAt"))
                            .setFieldOfViewDegrees((float) camera.number("fieldOfView", DEFAULT_FIELD_OF_VIEW_DEGREES))
                            .setOrthographicHeight((float) camera.number("height", 0))
                            .build());
                })
                .orElse(null);
    }

    private static Vec3.Builder point(JsonBody camera, String name) {
        Predicate<JsonNode> isPoint =
                it -> it.isArray() && it.size() == 3 && it.valueStream().allMatch(JsonNode::isNumber);
        return camera.field(name, "three numbers", isPoint)
                .map(xyz -> Vec3.newBuilder()
                        .setX(xyz.get(0).numberValue().floatValue())
                        .setY(xyz.get(1).numberValue().floatValue())
                        .setZ(xyz.get(2).numberValue().floatValue()))
                .orElseGet(Vec3::newBuilder);
    }

    private static ExportInfo describe(Run run, ServerHttpRequest request) {
        return new ExportInfo(
                run.id(),
                Exports.formatOf(run),
                run.state().word(),
                run.progress(),
                Exports.fileNameOf(run),
                PublicAddress.of(request) + "/api/v1/sessions/" + run.sessionId() + "/exports/" + run.id() + "/file",
                run.createdAt(),
                run.problems().stream().map(ProblemResponses.Item::of).toList());
    }
}
