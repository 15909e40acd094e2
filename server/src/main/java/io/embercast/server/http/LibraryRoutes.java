package io.embercast.server.http;

import io.embercast.graph.compile.Signatures;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.schema.EffectSchema;
import io.embercast.server.devices.DeviceProfiles;
import io.embercast.server.examples.Examples;
import io.embercast.server.problems.Refusal;
import io.embercast.server.thumbnails.Thumbnails;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Library")
class LibraryRoutes {
    record ExampleInfo(String name, String title, String description) {}

    private final Examples examples;
    private final Thumbnails thumbnails;
    private final DeviceProfiles devices;

    LibraryRoutes(Examples examples, Thumbnails thumbnails, DeviceProfiles devices) {
        this.examples = examples;
        this.thumbnails = thumbnails;
        this.devices = devices;
    }

    @GetMapping("/nodes")
    @Operation(
            summary = "Read the catalogue of node types",
            description = "Each has `type`, `kind`, `category`, `summary`, `inputs`, `outputs` and `canBeMuted`")
    @ApiResponse(responseCode = "200", content = @Content(array = @ArraySchema(schema = @Schema(types = "object"))))
    JsonNode listNodeTypes() {
        return Signatures.catalogue();
    }

    @GetMapping("/schema.json")
    @Operation(summary = "Get a JSON Schema of effect files, for outside editors")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(types = "object")))
    JsonNode getSchema() {
        return EffectSchema.of(Catalogue.standard());
    }

    @GetMapping("/devices")
    @Operation(
            summary = "List the device profiles, the server's own among them",
            description = "422 names a file of the server's that is wrong")
    @ApiResponse(responseCode = "200", content = @Content(array = @ArraySchema(schema = @Schema(types = "object"))))
    JsonNode listDevices() {
        return devices.read().toJson();
    }

    @GetMapping("/examples")
    @Operation(summary = "List the examples")
    List<ExampleInfo> listExamples() {
        return examples.byName().entrySet().stream()
                .map(named -> new ExampleInfo(
                        named.getKey(),
                        named.getValue().name(),
                        named.getValue().description()))
                .toList();
    }

    @GetMapping(path = "/examples/{name}/thumbnail.png", produces = MediaType.IMAGE_PNG_VALUE)
    @Operation(summary = "Get a 480x270 picture of an example at 2 seconds")
    Mono<byte[]> getThumbnail(@PathVariable String name) {
        return thumbnails.of(examples.get(name, Refusal.Kind.NOT_FOUND), Map.of());
    }
}
