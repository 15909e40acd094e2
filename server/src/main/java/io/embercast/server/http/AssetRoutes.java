package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.server.access.Grant;
import io.embercast.server.assets.Asset;
import io.embercast.server.assets.AssetPaths;
import io.embercast.server.assets.Assets;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.embercast.server.thumbnails.Thumbnails;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/api/v1/assets")
@Tag(name = "Assets")
class AssetRoutes {
    private final Assets assets;
    private final Sessions sessions;
    private final Thumbnails thumbnails;
    private final Belongings belongings;

    AssetRoutes(Assets assets, Sessions sessions, Thumbnails thumbnails, Belongings belongings) {
        this.belongings = belongings;
        this.thumbnails = thumbnails;
        this.assets = assets;
        this.sessions = sessions;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Upload a file, or the numbered files of a sequence",
            description = "The answer has `id`, `name` and what `embercast inspect` prints. The id is the SHA-256 of"
                    + " the content, and stands in an effect's `assets` in place of a path",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = MediaType.MULTIPART_FORM_DATA_VALUE,
                                            schema = @Schema(implementation = ApiSchemas.UploadForm.class))))
    @ApiResponse(responseCode = "201", content = @Content(schema = @Schema(types = "object")))
    Mono<JsonNode> uploadAsset(ServerWebExchange exchange) {
        return Mono.using(
                        assets::startUpload,
                        upload -> UploadForms.receive(exchange.getRequest(), upload)
                                .then(assets.store(upload)))
                .subscribeOn(Blocking.SCHEDULER)
                .doOnNext(asset -> belongings.add(asset, Grant.of(exchange)))
                .doOnNext(asset -> sessions.assetArrived(asset.id()))
                .map(AssetRoutes::describe);
    }

    @GetMapping
    @Operation(summary = "List the assets, the last uploaded first")
    @ApiResponse(responseCode = "200", content = @Content(array = @ArraySchema(schema = @Schema(types = "object"))))
    List<JsonNode> listAssets(ServerWebExchange exchange) {
        return belongings.assetsOf(Grant.of(exchange)).stream()
                .map(AssetRoutes::describe)
                .toList();
    }

    @GetMapping("/{id}")
    @Operation(summary = "Describe an asset")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(types = "object")))
    JsonNode getAsset(@PathVariable String id, ServerWebExchange exchange) {
        return describe(belongings.asset(id, Grant.of(exchange), Refusal.Kind.NOT_FOUND));
    }

    @GetMapping(path = "/{id}/thumbnail.png", produces = MediaType.IMAGE_PNG_VALUE)
    @Operation(summary = "Get a 480x270 picture of an asset in its ready scene")
    Mono<byte[]> getAssetThumbnail(@PathVariable String id, ServerWebExchange exchange) {
        return Blocking.call(() -> belongings.asset(id, Grant.of(exchange), Refusal.Kind.NOT_FOUND))
                .flatMap(asset -> {
                    Effect scene = asset.readyScene(asset.name());
                    return thumbnails.of(
                            scene, AssetPaths.find(scene.assets(), assets, null).byName());
                });
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete an asset that no session or version names")
    void deleteAsset(@PathVariable String id, ServerWebExchange exchange) throws IOException {
        belongings.delete(id, Grant.of(exchange));
    }

    private static JsonNode describe(Asset asset) {
        ObjectNode json =
                JsonNodeFactory.instance.objectNode().put("id", asset.id()).put("name", asset.name());
        return json.setAll((ObjectNode) JsonText.parse(asset.inspectionJson()));
    }
}
