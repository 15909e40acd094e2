package io.embercast.server.assets;

import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.worker.v1.InspectJob;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Database;
import io.embercast.server.workers.JobQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import reactor.core.publisher.Mono;

/** Uploaded files. Each is stored once, under the hash of its content, and only after a worker has read it. */
public final class Assets {
    public static final Pattern ID = Pattern.compile("[0-9a-f]{64}");

    private final Path uploads;
    private final Blobs blobs;
    private final Database database;
    private final JobQueue jobs;
    private final long maxUploadBytes;

    public Assets(Path uploads, Database database, Blobs blobs, JobQueue jobs, long maxUploadBytes) {
        this.uploads = uploads;
        this.blobs = blobs;
        this.database = database;
        this.jobs = jobs;
        this.maxUploadBytes = maxUploadBytes;
    }

    public long maxUploadBytes() {
        return maxUploadBytes;
    }

    public Upload startUpload() throws IOException {
        return new Upload(uploads, maxUploadBytes);
    }

    /** Fails with a {@link Refusal} when the upload is not an asset that the renderer reads. */
    public Mono<Asset> store(Upload upload) {
        return Mono.fromCallable(upload::finish).subscribeOn(Blocking.SCHEDULER).flatMap(this::storeContent);
    }

    public Mono<Asset> storeContent(Upload.Content content) {
        return inspect(content.file(), content.name())
                .publishOn(Blocking.SCHEDULER)
                .flatMap(json -> Mono.fromCallable(() -> keep(content, json)));
    }

    /** What `embercast inspect` prints for a file, as a worker finds it. */
    public Mono<String> inspect(Path file, String displayName) {
        var inspect = InspectJob.newBuilder().setPath(file.toString()).setDisplayName(displayName);
        return jobs.run(Job.newBuilder().setInspect(inspect).build()).map(result -> {
            if (result.getProblemsCount() > 0) {
                throw refusal(result, displayName);
            }
            return result.getData().toStringUtf8();
        });
    }

    /** Stores a copy of files from this disk, as if they had been uploaded together. */
    public Mono<Asset> storeCopy(List<Path> files) {
        return Mono.using(
                        this::startUpload,
                        upload -> Mono.fromCallable(() -> upload.addAll(files)).flatMap(this::store))
                .subscribeOn(Blocking.SCHEDULER);
    }

    /** An unknown id is a {@link Refusal} of the given kind. */
    public Asset get(String id, Refusal.Kind ifUnknown) {
        return database.jdbc()
                .sql("SELECT id, name, inspection_json FROM assets WHERE id = ?")
                .param(id)
                .query((row, number) -> assetIn(row))
                .optional()
                .orElseThrow(() -> unknown(id, ifUnknown));
    }

    public static Refusal unknown(String id, Refusal.Kind kind) {
        return new Refusal(
                kind,
                "unknown-asset",
                "There is no asset with the id \"" + id + "\". Upload the file to /api/v1/assets first.");
    }

    public List<Asset> newestFirst() {
        return database.jdbc()
                .sql("SELECT id, name, inspection_json FROM assets ORDER BY uploaded_at_ms DESC, id")
                .query((row, number) -> assetIn(row))
                .list();
    }

    public void delete(Asset asset) {
        new UnusedAssets(database, blobs).delete(asset.id());
    }

    private static Asset assetIn(ResultSet row) throws SQLException {
        return new Asset(row.getString(1), row.getString(2), row.getString(3));
    }

    public static String keyOf(String id) {
        return "assets/" + id;
    }

    /** The stored file, if `source` is the id of one. It may have to be fetched first. */
    public Optional<Path> file(String source) {
        try {
            return fetch(source);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Optional<Path> fetch(String source) throws IOException {
        return ID.matcher(source).matches() ? blobs.file(keyOf(source)) : Optional.empty();
    }

    /** Stores content that a worker has read. */
    public Asset keep(Upload.Content content, String inspectionJson) throws IOException {
        putIfAbsent(content);
        database.jdbc()
                .sql("""
                        INSERT INTO assets (id, name, inspection_json, uploaded_at_ms) VALUES (?, ?, ?, ?)
                        ON CONFLICT (id) DO UPDATE SET name = excluded.name, inspection_json = excluded.inspection_json,
                            uploaded_at_ms = excluded.uploaded_at_ms, unused_since_ms = NULL
                        """)
                .params(content.id(), content.name(), inspectionJson, System.currentTimeMillis())
                .update();
        // Someone may have deleted the same content just now. That is over once the row has been written.
        putIfAbsent(content);
        return new Asset(content.id(), content.name(), inspectionJson);
    }

    private void putIfAbsent(Upload.Content content) throws IOException {
        if (!blobs.contains(keyOf(content.id()))) {
            blobs.put(keyOf(content.id()), content.file());
        }
    }

    private static Refusal refusal(JobResult result, String displayName) {
        Problem first = result.getProblems(0);
        return switch (first.getCode()) {
            case "unsupported-asset" -> new Refusal(Refusal.Kind.UNSUPPORTED, result.getProblemsList());
            case JobQueue.WORKER_ENDED ->
                new Refusal(
                        Refusal.Kind.INVALID,
                        "unreadable-asset",
                        displayName + " could not be read. " + first.getMessage());
            default -> new Refusal(Refusal.Kind.INVALID, result.getProblemsList());
        };
    }
}
