package io.embercast.server.http;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.List;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/** What the OpenAPI document cannot learn from the routes: the token, the errors, and bodies that are read by hand. */
@Component
class ApiSchemas implements OpenApiCustomizer {
    private static final String DESCRIPTION = """
        Routes are under `/api/v1` and need `Authorization: Bearer TOKEN`, with the server's token, an API token or a
        link's. JSON bodies are read as effect files are, whatever their `Content-Type`.

        Errors are `application/problem+json` (RFC 9457), in the shape of a `ProblemReport`.

        | Status | Codes |
        |---|---|
        | 400 | `bad-json`, `bad-upload`, `no-file`, `duplicate-file`, `invalid-size`, `invalid-time` |
        | 401 | `not-signed-in` |
        | 403 | `unknown-host`, `foreign-origin`, `foreign-asset`, `beyond-link`, `beyond-token`, `operator-only` |
        | 404 | `not-found`, or `unknown-` and the kind of thing, as in `unknown-session` |
        | 409 | `asset-in-use`, `not-ready`, `too-many` |
        | 413 | `too-large` |
        | 415 | `unsupported-asset`: not a kind of file that Embercast reads |
        | 422 | Every fault of an effect or an edit. `unreadable-asset`: of a known kind, but damaged |
        | 422 | `bad-request`, `bad-zip`, `invalid-export`, `missing-asset`, `unknown-asset`, `unknown-example` |
        | 503 | `server-busy`, `session-full`, `cluster-full`, `session-moved`, `host-lost`, `took-too-long` |
        | 503 | `renderer-unavailable`, `renderer-crashed`, `storage-failed` |
        """;

    @Schema(
            description =
                    "One of `effect`, `example`, `asset` and `session`. Or an effect file or Fabric JSON as it stands.")
    record NewSession(
            Map<String, Object> effect,
            @Schema(example = "sparks") String example,
            @Schema(description = "An uploaded asset's id") String asset,

            @Schema(description = "A session to duplicate") String session,

            @Schema(description = "With `asset` or `session`: what to call it")
            String name) {}

    record Named(String name) {}

    record NewLink(
            @Schema(
                    allowableValues = {"view", "edit", "device"},
                    defaultValue = "view")
            String role,

            @Schema(defaultValue = "604800", description = "A year at most")
            double expiresInSeconds) {}

    record NewExport(
            @Schema(
                    requiredMode = Schema.RequiredMode.REQUIRED,
                    allowableValues = {
                        "png",
                        "exr",
                        "mp4",
                        "webm",
                        "gif",
                        "png-sequence",
                        "exr-sequence",
                        "png-flipbook",
                        "exr-flipbook"
                    })
            String format,

            @Schema(description = "Of a frame. By default 1280x720, or 256x256 in a flipbook", example = "640x360")
            String size,

            @Schema(description = "Seconds, of a still or of the first frame", defaultValue = "0")
            double time,

            @Schema(description = "Seconds. By default the take's or the scene's, or 4")
            double duration,

            @Schema(defaultValue = "30") double fps,

            @Schema(description = "Leaves the background out")
            boolean alpha,

            @Schema(description = "The columns and rows of a sheet", defaultValue = "8x8")
            String flipbook,

            @Schema(description = "A take to replay. By default, the input that the viewers see")
            String take,

            @Schema(
                    description =
                            "In place of the effect's: `position`, `lookAt`, and `fieldOfView` or, for an orthographic"
                                    + " one, `height`")
            Map<String, Object> camera) {}

    record EditBatch(
            @Schema(
                    description =
                            "Up to 128 characters. A batch that is sent again under its id is applied once, and gets"
                                    + " the same revision back")
            String id,

            @ArraySchema(
                    arraySchema =
                            @Schema(
                                    requiredMode = Schema.RequiredMode.REQUIRED,
                                    description = "Objects with one key each, which names the operation",
                                    example = "[{\"setParameter\": {\"name\": \"rate\", \"value\": 500}}]"))
            List<Map<String, Object>> edits) {}

    @Schema(
            description = "Several files of one asset are stored as one zip, by base name and sorted. Their order"
                    + " does not change the id")
    record UploadForm(
            @ArraySchema(schema = @Schema(type = "string", format = "binary"))
            List<String> file) {}

    @Override
    public void customise(OpenAPI api) {
        api.info(new Info().title("Embercast").version("1").description(DESCRIPTION))
                .schemaRequirement(
                        "token",
                        new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"))
                .addSecurityItem(new SecurityRequirement().addList("token"));
        ModelConverters.getInstance(true)
                .readAll(ProblemResponses.ProblemReport.class)
                .forEach(api::schema);
        var report = new MediaType().schema(new JsonSchema().$ref("ProblemReport"));
        var problem = new ApiResponse()
                .description("An RFC 9457 problem")
                .content(new Content().addMediaType("application/problem+json", report));
        api.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .forEach(operation -> operation.getResponses().addApiResponse("default", problem));
    }
}
