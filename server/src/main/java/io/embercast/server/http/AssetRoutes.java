package io.embercast.server.http;

import io.embercast.graph.document.JsonText;
import io.embercast.server.assets.Asset;
import io.embercast.server.assets.Assets;
import io.embercast.server.assets.Upload;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.FilePartEvent;
import org.springframework.http.codec.multipart.PartEvent;
import org.springframework.http.codec.multipart.PartEventHttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Tag(name = "Assets")
class AssetRoutes {
    private static final int BUFFERS_READ_AHEAD = 16;

    private final PartEventHttpMessageReader multipart = new PartEventHttpMessageReader();
    private final Assets assets;
    private final Sessions sessions;

    AssetRoutes(Assets assets, Sessions sessions) {
        this.assets = assets;
        this.sessions = sessions;
    }

    @PostMapping("/api/v1/assets")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Upload a file, or the numbered files of a sequence",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = MediaType.MULTIPART_FORM_DATA_VALUE,
                                            schema = @Schema(implementation = ApiSchemas.UploadForm.class))))
    @ApiResponse(
            responseCode = "201",
            description = "The asset's id, and what `embercast inspect` prints",
            content = @Content(schema = @Schema(types = "object")))
    Mono<JsonNode> uploadAsset(ServerHttpRequest request) {
        return Mono.using(
                        assets::startUpload, upload -> receive(request, upload).then(assets.store(upload)))
                .subscribeOn(Blocking.SCHEDULER)
                .doOnNext(asset -> sessions.assetArrived(asset.id()))
                .map(AssetRoutes::describe);
    }

    private Mono<Void> receive(ServerHttpRequest request, Upload upload) {
        return multipart
                .read(ResolvableType.forClass(PartEvent.class), request, Map.of())
                .onErrorMap(
                        failure -> failure instanceof DecodingException || failure instanceof DataBufferLimitException,
                        failure -> new Refusal(
                                Refusal.Kind.MALFORMED,
                                "bad-upload",
                                "The upload is not a whole multipart form, as curl -F file=@smoke.vdb sends: "
                                        + failure.getMessage()))
                .publishOn(Blocking.SCHEDULER, BUFFERS_READ_AHEAD)
                .doOnNext(event -> write(event, upload))
                .doOnDiscard(PartEvent.class, event -> DataBufferUtils.release(event.content()))
                .then();
    }

    private static void write(PartEvent event, Upload upload) {
        try (InputStream content = event.content().asInputStream(true)) {
            if (event instanceof FilePartEvent file && file.name().equals("file")) {
                upload.append(file.filename(), content, file.isLast());
            }
        } catch (IOException failure) {
            throw new Refusal(
                    Refusal.Kind.UNAVAILABLE,
                    "storage-failed",
                    "The upload could not be stored: " + failure.getMessage());
        }
    }

    private static JsonNode describe(Asset asset) {
        return JsonNodeFactory.instance.objectNode().put("id", asset.id()).setAll((ObjectNode)
                JsonText.parse(asset.inspectionJson()));
    }
}
