package io.embercast.server.exports;

import static java.util.Objects.requireNonNull;

import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.worker.v1.ExportJob;
import io.embercast.protocol.worker.v1.Job;
import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Ids;
import io.embercast.server.workers.JobQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** One export, from its place in the queue to its file. */
public final class ExportRun {
    public enum State {
        QUEUED,
        RUNNING,
        DONE,
        FAILED
    }

    /** `progress` is from 0 to 1. */
    public record Status(State state, double progress, List<Problem> problems) {}

    private final String id;
    private final String sessionId;
    private final Format format;
    private final String fileName;
    private final Path file;
    private final Instant createdAt = Instant.now();
    private final Disposable.Swap work = Disposables.swap();
    private Status status = new Status(State.QUEUED, 0, List.of());

    ExportRun(String sessionId, String title, Format format, Path parentFolder) {
        id = Ids.next();
        this.sessionId = sessionId;
        this.format = format;
        fileName = FileNames.of(title, format.extension);
        file = parentFolder.resolve(id).resolve("export." + format.extension);
    }

    void start(JobQueue jobs, ExportJob.Builder job) throws IOException {
        Files.createDirectories(folder());
        work.update(jobs.run(
                        Job.newBuilder().setExport(job.setPath(file.toString())).build(), this::advance)
                .subscribe(result -> end(result.getProblemsList()), failure -> end(Problems.in(failure))));
    }

    /** Ends the worker, if one is at work on this. */
    void cancel() {
        work.dispose();
    }

    private synchronized void advance(double share) {
        if (!hasEnded()) {
            status = new Status(State.RUNNING, Math.max(share, status.progress), List.of());
        }
    }

    private synchronized void end(List<Problem> problems) {
        status = problems.isEmpty() ? new Status(State.DONE, 1, problems) : new Status(State.FAILED, 0, problems);
    }

    synchronized boolean hasEnded() {
        return status.state == State.DONE || status.state == State.FAILED;
    }

    public synchronized Status status() {
        return status;
    }

    /** A {@link Refusal} until the file is whole. */
    public Path file() {
        if (status().state != State.DONE) {
            throw new Refusal(Refusal.Kind.CONFLICT, "not-ready", "The export has no file until its state is done.");
        }
        return file;
    }

    Path folder() {
        return requireNonNull(file.getParent());
    }

    public String id() {
        return id;
    }

    public String sessionId() {
        return sessionId;
    }

    public Format format() {
        return format;
    }

    public String fileName() {
        return fileName;
    }

    public Instant createdAt() {
        return createdAt;
    }
}
