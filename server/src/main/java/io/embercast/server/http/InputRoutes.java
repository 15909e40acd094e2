package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.input.Take;
import io.embercast.protocol.v1.Sample;
import io.embercast.protocol.v1.Transport;
import io.embercast.server.access.Grant;
import io.embercast.server.exports.FileNames;
import io.embercast.server.live.SampleStream;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/api/v1/sessions/{id}")
@Tag(name = "Input")
class InputRoutes {
    /** A listener that has gone is noticed only when something is written to it. */
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(5);

    private final Sessions sessions;

    InputRoutes(Sessions sessions) {
        this.sessions = sessions;
    }

    @PostMapping("/input")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Give the effect input: one step of a scenario, without its time",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(types = "object", example = "{\"tap\": [0.5, 0.5]}"))))
    Mono<Void> giveInput(@PathVariable String id, ServerHttpRequest request) {
        return JsonBody.of(request)
                .doOnNext(body -> sessions.get(id).input().give(null, (ObjectNode) body.json()))
                .then();
    }

    @GetMapping(path = "/input", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Get the input log, as a list of steps")
    @ApiResponse(responseCode = "200", content = @Content(array = @ArraySchema(schema = @Schema(types = "object"))))
    String getInput(@PathVariable String id) {
        return sessions.get(id).room().input().getInputJson();
    }

    @DeleteMapping("/input")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Empty the input log, and start the effect again")
    void clearInput(@PathVariable String id) {
        sessions.get(id)
                .input()
                .command(Transport.newBuilder().setClearInput(true).build());
    }

    @PostMapping("/events/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Fire an externalEvent")
    void fireEvent(@PathVariable String id, @PathVariable String name) {
        sessions.get(id)
                .input()
                .give(null, JsonNodeFactory.instance.objectNode().put("fire", name));
    }

    @GetMapping(path = "/watch", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    @Operation(
            summary = "Hear events and values, as server-sent events. The effect runs while someone listens",
            description = "Each has `formula` and `time`, and `value`, `event` or `problem`")
    @Parameter(name = "formula", in = ParameterIn.QUERY, required = true, description = "Give it once for each.")
    Flux<ServerSentEvent<String>> watchFormulas(@PathVariable String id, ServerWebExchange exchange) {
        // Not bound as a list, which would cut a formula at its commas.
        List<String> formulas = exchange.getRequest().getQueryParams().getOrDefault("formula", List.of());
        if (formulas.isEmpty() || formulas.stream().anyMatch(it -> it == null || it.isBlank())) {
            throw JsonBody.invalid("Say what to watch, as in ?formula=sparks.count&formula=touch.tap.");
        }
        Grant grant = Grant.of(exchange);
        return Blocking.call(() -> sessions.get(id))
                .flatMapMany(session -> SampleStream.of(session.room(), formulas))
                .map(sample ->
                        ServerSentEvent.builder(describe(sample).toString()).build())
                .publish(samples -> samples.mergeWith(Flux.interval(KEEP_ALIVE)
                        .onBackpressureDrop()
                        .map(tick ->
                                ServerSentEvent.<String>builder().comment("").build())
                        .takeUntilOther(samples.ignoreElements())))
                .takeUntilOther(grant.end().thenReturn(true));
    }

    private static ObjectNode describe(Sample sample) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("formula", sample.getFormula())
                .put("time", sample.getTimeSeconds());
        if (sample.getEvent()) {
            return json.put("event", true);
        }
        return sample.getProblem().isEmpty()
                ? json.set("value", JsonText.parse(sample.getValueJson()))
                : json.put("problem", sample.getProblem());
    }

    @PutMapping("/takes/{name}")
    @Operation(summary = "Store the input log, up to the present time, as a take of the effect")
    EffectRoutes.Applied saveTake(@PathVariable String id, @PathVariable String name, ServerWebExchange exchange) {
        return new EffectRoutes.Applied(
                sessions.get(id).input().saveTake("", name, Grant.of(exchange).role()));
    }

    @GetMapping("/takes/{name}/scenario")
    @Operation(summary = "Download a take as a scenario, with a screenshot for each second")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(types = "object")))
    ResponseEntity<String> getTakeScenario(@PathVariable String id, @PathVariable String name) {
        Effect effect = sessions.get(id).effect();
        ObjectNode scenario = Take.of(effect, name).toScenario(FileNames.of(effect.name(), "json"));
        return Downloads.named(FileNames.of(name, "scenario.json")).body(JsonText.pretty(scenario) + "\n");
    }
}
