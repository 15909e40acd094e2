package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.server.access.Grant;
import io.embercast.server.assets.Assets;
import io.embercast.server.bundles.Packing;
import io.embercast.server.exports.FileNames;
import io.embercast.server.files.Imports;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.function.Consumer;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Files")
class FileRoutes {
    private static final int CHUNK_BYTES = 256 << 10;

    private final Sessions sessions;
    private final Assets assets;
    private final Belongings belongings;

    FileRoutes(Sessions sessions, Assets assets, Belongings belongings) {
        this.belongings = belongings;
        this.sessions = sessions;
        this.assets = assets;
    }

    @PostMapping("/imports")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Start a session from files: an effect, with or without its assets, a zip of them, or an asset",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = MediaType.MULTIPART_FORM_DATA_VALUE,
                                            schema = @Schema(implementation = ApiSchemas.UploadForm.class))))
    Mono<ResponseEntity<SessionInfo>> importFiles(ServerWebExchange exchange) {
        Grant grant = Grant.of(exchange);
        var imports = new Imports(assets, asset -> belongings.add(asset, grant));
        return Mono.using(
                        assets::startUpload,
                        upload -> UploadForms.receive(exchange.getRequest(), upload)
                                .then(Blocking.callPatiently(() -> imports.of(upload))))
                .subscribeOn(Blocking.SCHEDULER)
                .doOnNext(effect -> effect.assets().values().forEach(sessions::assetArrived))
                .map(effect -> belongings.create(belongings.withOwnAssets(effect, grant), grant))
                .map(session ->
                        SessionInfo.of(session.summary(), sessions, exchange).asCreated());
    }

    @GetMapping("/sessions/{id}/effect.zip")
    @Operation(summary = "Get the effect with its assets, as one zip")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/zip", schema = @Schema(type = "string", format = "binary")))
    Mono<ResponseEntity<Flux<DataBuffer>>> getBundle(@PathVariable String id) {
        return Blocking.call(() -> {
            Session session = sessions.get(id);
            Effect effect = session.effect();
            var sources = new HashMap<String, Packing.Source>();
            session.pathsOf(effect).byName().forEach((name, path) -> sources.put(name, sourceAt(Path.of(path))));
            return Downloads.named(FileNames.of(effect.name(), "zip")).body(bytesOf(new Packing(effect, sources)));
        });
    }

    /** A stored asset gets back the name that it was uploaded under. */
    private Packing.Source sourceAt(Path path) {
        String name = String.valueOf(path.getFileName());
        boolean isStored = assets.file(name).isPresent();
        return new Packing.Source(
                path, isStored ? assets.get(name, Refusal.Kind.INVALID).name() : name);
    }

    private static Flux<DataBuffer> bytesOf(Packing packing) {
        Consumer<OutputStream> writer = output -> {
            try {
                packing.writeTo(output);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
        return Flux.from(DataBufferUtils.outputStreamPublisher(
                writer, DefaultDataBufferFactory.sharedInstance, Blocking.PATIENT_EXECUTOR, CHUNK_BYTES));
    }
}
