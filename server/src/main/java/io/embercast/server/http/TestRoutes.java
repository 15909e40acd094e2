package io.embercast.server.http;

import io.embercast.graph.scenarios.Outcome;
import io.embercast.graph.scenarios.Scenario;
import io.embercast.graph.scenarios.Trial;
import io.embercast.server.access.Grant;
import io.embercast.server.access.PublicAddress;
import io.embercast.server.devices.DeviceProfiles;
import io.embercast.server.problems.Refusal;
import io.embercast.server.rooms.Room;
import io.embercast.server.runs.Run;
import io.embercast.server.runs.Runs;
import io.embercast.server.scenarios.ScenarioText;
import io.embercast.server.scenarios.TestKind;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

@RestController
@RequestMapping("/api/v1/sessions/{id}/tests")
@Tag(name = "Tests")
class TestRoutes {
    @Schema(description = "`passed`, `outcomes` and the zip at `url` are there once `state` is `done`")
    record TestInfo(
            String id,

            @Schema(allowableValues = {"queued", "running", "done", "failed"})
            String state,

            @Schema(description = "From 0 to 1") double progress,
            boolean passed,
            List<Outcome> outcomes,
            String url,
            Instant createdAt,
            List<ProblemResponses.Item> problems) {}

    record NewTest(
            @Schema(
                    description = "A scenario, or its text in YAML or JSON. Its effect is the session's",
                    requiredMode = Schema.RequiredMode.REQUIRED)
            Object scenario,

            @Schema(description = "From a file name, such as end.iphone-15.png, to an asset's id")
            Map<String, String> baselines) {}

    private final Sessions sessions;
    private final Runs runs;
    private final DeviceProfiles devices;
    private final Belongings belongings;

    TestRoutes(Sessions sessions, Runs runs, DeviceProfiles devices, Belongings belongings) {
        this.sessions = sessions;
        this.runs = runs;
        this.devices = devices;
        this.belongings = belongings;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Queue a scenario, to be played on the effect as it is now",
            description = "A wrong scenario is refused at once",
            requestBody =
                    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = NewTest.class))))
    Mono<TestInfo> startTest(@PathVariable String id, ServerWebExchange exchange) {
        return JsonBody.of(exchange.getRequest())
                .map(body -> describe(start(sessions.get(id), body, Grant.of(exchange)), exchange.getRequest()));
    }

    private Run start(Session session, JsonBody body, Grant grant) {
        body.allowOnly("scenario", "baselines");
        JsonNode given = body.json().path("scenario");
        JsonNode json = given.isString() ? ScenarioText.parse(given.stringValue()) : given;
        Trial trial = new Trial(Scenario.read(json, devices.read()), session.effect());
        trial.scenario().checks().forEach(check -> Room.checkedTime(check.at()));
        Map<String, String> baselines = new HashMap<>();
        body.field(
                        "baselines",
                        "an object of file names and assets' ids",
                        it -> it.isObject() && it.valueStream().allMatch(JsonNode::isString))
                .ifPresent(named -> named.forEachEntry((name, asset) -> baselines.put(
                        name,
                        belongings
                                .asset(asset.stringValue(), grant, Refusal.Kind.INVALID)
                                .id())));
        JsonNode request = TestKind.request(trial.effect(), trial.scenario().standalone(json), baselines);
        return runs.start(session, TestKind.NAME, JsonNodeFactory.instance.objectNode(), request);
    }

    @GetMapping
    @Operation(summary = "List the session's test runs, the newest first")
    List<TestInfo> listTests(@PathVariable String id, ServerHttpRequest request) {
        return runs.of(sessions.get(id).id(), TestKind.NAME).stream()
                .map(run -> describe(run, request))
                .toList();
    }

    @GetMapping("/{test}")
    @Operation(summary = "See how far a test run has got, and what came of it")
    TestInfo getTest(@PathVariable String id, @PathVariable String test, ServerHttpRequest request) {
        return describe(runs.get(id, TestKind.NAME, test), request);
    }

    @GetMapping("/{test}/file")
    @Operation(summary = "Download a zip of junit.xml, report.html and the screenshots")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/zip", schema = @Schema(type = "string", format = "binary")))
    ResponseEntity<Resource> getTestFile(@PathVariable String id, @PathVariable String test) throws IOException {
        return Downloads.named("test-results.zip")
                .body(new FileSystemResource(runs.fileOf(runs.get(id, TestKind.NAME, test))));
    }

    @DeleteMapping("/{test}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Cancel a test run, or delete its results")
    void deleteTest(@PathVariable String id, @PathVariable String test) {
        runs.remove(runs.get(id, TestKind.NAME, test));
    }

    private static TestInfo describe(Run run, ServerHttpRequest request) {
        return new TestInfo(
                run.id(),
                run.state().word(),
                run.progress(),
                run.result().path("passed").asBoolean(false),
                run.result().has("outcomes") ? Outcome.readAll(run.result().get("outcomes")) : List.of(),
                PublicAddress.of(request) + "/api/v1/sessions/" + run.sessionId() + "/tests/" + run.id() + "/file",
                run.createdAt(),
                run.problems().stream().map(ProblemResponses.Item::of).toList());
    }
}
