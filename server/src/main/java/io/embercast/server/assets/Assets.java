package io.embercast.server.assets;

import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.worker.v1.InspectJob;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.protocol.worker.v1.JobResult;
import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.DurableFiles;
import io.embercast.server.workers.JobQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import reactor.core.publisher.Mono;

/** Uploaded files. Each is stored once, under the hash of its content, and only after a worker has read it. */
public final class Assets {
    private static final Pattern ID = Pattern.compile("[0-9a-f]{64}");

    private final DataFolder folder;
    private final Database database;
    private final JobQueue jobs;
    private final long maxUploadBytes;

    public Assets(DataFolder folder, Database database, JobQueue jobs, long maxUploadBytes) {
        this.folder = folder;
        this.database = database;
        this.jobs = jobs;
        this.maxUploadBytes = maxUploadBytes;
    }

    public Upload startUpload() throws IOException {
        return new Upload(folder.uploads(), maxUploadBytes);
    }

    /** Fails with a {@link Refusal} when the upload is not an asset that the renderer reads. */
    public Mono<Asset> store(Upload upload) {
        return Mono.fromCallable(upload::finish)
                .subscribeOn(Blocking.SCHEDULER)
                .flatMap(content -> inspect(content.file(), content.name())
                        .publishOn(Blocking.SCHEDULER)
                        .flatMap(json -> Mono.fromCallable(() -> keep(content, json))));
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

    public Asset get(String id) {
        return database.jdbc()
                .sql("SELECT name, inspection_json FROM assets WHERE id = ?")
                .param(id)
                .query((row, number) -> new Asset(id, row.getString(1), row.getString(2)))
                .optional()
                .orElseThrow(() -> new Refusal(
                        Refusal.Kind.INVALID,
                        "unknown-asset",
                        "There is no asset with the id \"" + id + "\". Upload the file to /api/v1/assets first."));
    }

    /** The stored file, if `source` is the id of one. */
    public Optional<Path> file(String source) {
        return Optional.of(source)
                .filter(ID.asMatchPredicate())
                .map(folder.assets()::resolve)
                .filter(Files::exists);
    }

    private Asset keep(Upload.Content content, String inspectionJson) throws IOException {
        if (file(content.id()).isEmpty()) {
            DurableFiles.move(content.file(), folder.assets().resolve(content.id()));
        }
        database.jdbc()
                .sql("""
                        INSERT INTO assets (id, name, inspection_json) VALUES (?, ?, ?)
                        ON CONFLICT (id) DO UPDATE SET name = excluded.name, inspection_json = excluded.inspection_json
                        """)
                .params(content.id(), content.name(), inspectionJson)
                .update();
        return new Asset(content.id(), content.name(), inspectionJson);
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
