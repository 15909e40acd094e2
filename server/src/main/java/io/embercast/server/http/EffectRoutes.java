package io.embercast.server.http;

import io.embercast.graph.document.EffectJson;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.EditJson;
import io.embercast.server.access.Grant;
import io.embercast.server.sessions.Sessions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1/sessions/{id}")
@Tag(name = "Effects")
class EffectRoutes {
    @Schema(description = "The revision that a change made. Revisions count from 1")
    record Applied(int revision) {}

    private final Sessions sessions;

    EffectRoutes(Sessions sessions) {
        this.sessions = sessions;
    }

    @GetMapping(path = "/effect", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Read the session's effect, as the text of an effect file")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(types = "object")))
    String getEffect(@PathVariable String id) {
        return EffectJson.write(sessions.get(id).effect());
    }

    @PostMapping("/edits")
    @Operation(
            summary = "Apply a batch of edits, whole or not at all",
            description = "It is answered once it is stored",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = ApiSchemas.EditBatch.class))))
    Mono<Applied> applyEdits(@PathVariable String id, ServerWebExchange exchange) {
        return JsonBody.of(exchange.getRequest()).map(body -> {
            body.allowOnly("edits", "id");
            return new Applied(sessions.get(id)
                    .edit(
                            body.text("id", ""),
                            EditJson.read(body.json().path("edits")),
                            Grant.of(exchange).role()));
        });
    }

    @PatchMapping("/parameters")
    @Operation(
            summary = "Set the values of parameters, by name",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(types = "object", example = "{\"rate\": 500}"))))
    Mono<Applied> setParameters(@PathVariable String id, ServerWebExchange exchange) {
        return JsonBody.of(exchange.getRequest()).map(body -> {
            List<Edit> edits = body.json()
                    .propertyStream()
                    .<Edit>map(named -> new Edit.SetParameter(named.getKey(), named.getValue()))
                    .toList();
            return new Applied(
                    sessions.get(id).edit("", edits, Grant.of(exchange).role()));
        });
    }
}
