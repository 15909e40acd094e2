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
    @Schema(description = "One of `effect`, `example`, `asset` and `session`. Or an effect file as it stands.")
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

            @Schema(defaultValue = "604800") double expiresInSeconds) {}

    record NewExport(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED, example = "mp4")
            String format,

            @Schema(example = "1280x720") String size,
            double time,
            double duration,
            double fps,
            boolean alpha,
            @Schema(example = "8x8") String grid,
            String take,
            Map<String, Object> camera) {}

    record EditBatch(
            @Schema(description = "A batch that is sent again under its id is applied once")
            String id,

            @ArraySchema(
                    arraySchema =
                            @Schema(
                                    requiredMode = Schema.RequiredMode.REQUIRED,
                                    description = "Objects with one key each, which names the operation",
                                    example = "[{\"setParameter\": {\"name\": \"rate\", \"value\": 500}}]"))
            List<Map<String, Object>> edits) {}

    record UploadForm(
            @ArraySchema(schema = @Schema(type = "string", format = "binary"))
            List<String> file) {}

    @Override
    public void customise(OpenAPI api) {
        api.info(new Info().title("Embercast").version("1"))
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
