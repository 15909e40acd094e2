package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.imports.FabricImport;
import io.embercast.server.access.Grant;
import io.embercast.server.assets.Asset;
import io.embercast.server.assets.Assets;
import io.embercast.server.examples.Examples;
import io.embercast.server.exports.Exports;
import io.embercast.server.files.Imports;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/sessions")
@Tag(name = "Sessions")
class SessionRoutes {
    private final Sessions sessions;
    private final Examples examples;
    private final Assets assets;
    private final Belongings belongings;
    private final Exports exports;

    SessionRoutes(Sessions sessions, Examples examples, Assets assets, Belongings belongings, Exports exports) {
        this.belongings = belongings;
        this.exports = exports;
        this.sessions = sessions;
        this.examples = examples;
        this.assets = assets;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Start a session from an effect, an example, an uploaded asset or another session",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = ApiSchemas.NewSession.class))))
    Mono<ResponseEntity<SessionInfo>> createSession(ServerWebExchange exchange) {
        Grant grant = Grant.of(exchange);
        return JsonBody.of(exchange.getRequest())
                .flatMap(body -> Blocking.callPatiently(() -> belongings.create(effectIn(body, grant), grant)))
                .map(session -> describe(session, exchange).asCreated());
    }

    @GetMapping
    @Operation(summary = "List the sessions, the last changed first")
    List<SessionInfo> listSessions(ServerWebExchange exchange) {
        Predicate<String> isOwn = belongings.sessionsOf(Grant.of(exchange));
        return sessions.newestFirst().stream()
                .filter(summary -> isOwn.test(summary.id()))
                .map(summary -> SessionInfo.of(summary, sessions, exchange))
                .toList();
    }

    @GetMapping("/{id}")
    @Operation(summary = "Describe a session")
    SessionInfo getSession(@PathVariable String id, ServerWebExchange exchange) {
        return describe(sessions.get(id), exchange);
    }

    @PatchMapping("/{id}")
    @Operation(
            summary = "Rename a session",
            requestBody =
                    @RequestBody(
                            required = true,
                            content = @Content(schema = @Schema(implementation = ApiSchemas.Named.class))))
    Mono<SessionInfo> renameSession(@PathVariable String id, ServerWebExchange exchange) {
        return JsonBody.of(exchange.getRequest()).map(body -> {
            body.allowOnly("name");
            Session session = sessions.get(id);
            session.edit(
                    "",
                    List.of(new Edit.SetDetails(body.text("name"), null, null)),
                    Grant.of(exchange).role());
            return describe(session, exchange);
        });
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a session, and close its live sockets")
    void deleteSession(@PathVariable String id) {
        sessions.delete(id);
        exports.of(id).forEach(exports::remove);
    }

    private Effect effectIn(JsonBody body, Grant grant) throws IOException {
        JsonNode json = body.json();
        if (json.has("format") || json.has("nodes")) {
            return belongings.withOwnAssets(EffectJson.read(json), grant);
        }
        if (FabricImport.fits(json)) {
            return belongings.withOwnAssets(FabricImport.read(json), grant);
        }
        if (json.has("effect")) {
            body.allowOnly("effect");
            return belongings.withOwnAssets(EffectJson.read(json.get("effect")), grant);
        }
        if (json.has("example")) {
            body.allowOnly("example");
            return new Imports(assets).ofExample(examples.get(body.text("example", ""), Refusal.Kind.INVALID));
        }
        if (json.has("asset")) {
            body.allowOnly("asset", "name");
            Asset asset = belongings.asset(body.text("asset", ""), grant, Refusal.Kind.INVALID);
            return asset.readyScene(body.text("name", asset.name()));
        }
        if (json.has("session")) {
            body.allowOnly("session", "name");
            Effect copy = new Imports(assets).copyOf(belongings.session(body.text("session", ""), grant));
            return copy.withDetails(
                    body.text("name", (copy.name() + " copy").strip()), copy.description(), copy.seed());
        }
        throw JsonBody.invalid(
                "The body must be an effect file, or have one of \"effect\", \"example\", \"asset\" and \"session\".");
    }

    private SessionInfo describe(Session session, ServerWebExchange exchange) {
        return SessionInfo.of(session.summary(), sessions, exchange);
    }
}
