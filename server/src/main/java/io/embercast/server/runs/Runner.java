package io.embercast.server.runs;

import static java.util.Objects.requireNonNull;

import io.embercast.server.problems.Problems;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Outages;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** Does one run on this server, and records how it goes. */
final class Runner {
    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

    /** So that a run which brings its server down does not go round the cluster for ever. */
    private static final int MAX_ATTEMPTS = 5;

    private static final long REPORT_MILLISECONDS = 250;

    /** A cancelled worker has this long to die before its folder goes. */
    private static final Executor AFTER_WORKER_ENDS =
            CompletableFuture.delayedExecutor(3, TimeUnit.SECONDS, Blocking.EXECUTOR);

    private final RunStore store;
    private final Blobs blobs;
    private final Sessions sessions;
    private final Map<String, RunKind> kinds;
    private final Path scratch;

    Runner(RunStore store, Blobs blobs, Sessions sessions, List<RunKind> kinds, Path scratch) {
        this.store = store;
        this.blobs = blobs;
        this.sessions = sessions;
        this.kinds = kinds.stream().collect(Collectors.toMap(RunKind::name, kind -> kind));
        this.scratch = scratch;
    }

    /** Throws if the run should be tried again later: its end could not be recorded, or this server is stopping. */
    void perform(String id) throws IOException, InterruptedException {
        Run run = store.start(id).orElse(null);
        if (run == null) {
            return;
        }
        LOG.atInfo()
                .addKeyValue("session.id", run.sessionId())
                .addKeyValue("run.id", id)
                .log("Started {} {}", run.kind(), id);
        Path folder = scratch.resolve(id).resolve(Integer.toString(run.attempt()));
        var progress = new DoubleAccumulator(Math::max, 0);
        var work = new FutureTask<>(() -> work(run, folder, progress::accumulate));
        Blocking.PATIENT_EXECUTOR.execute(work);
        try {
            while (!work.isDone()) {
                if (!hasEndedSoon(work) && !isStillWanted(run, progress.get())) {
                    return;
                }
            }
            RunKind.Outcome outcome = work.get();
            if (!store.finish(run, outcome.result())) {
                blobs.delete(run.fileKey());
            }
        } catch (ExecutionException failed) {
            Throwable cause = requireNonNull(failed.getCause());
            store.fail(run, Outages.refusalFor(cause).map(Refusal::problems).orElseGet(() -> Problems.in(cause)));
        } catch (InterruptedException stopping) {
            store.putBack(run);
            throw stopping;
        } finally {
            work.cancel(true);
            AFTER_WORKER_ENDS.execute(() -> clearAway(folder.toFile()));
        }
    }

    private static void clearAway(File attempt) {
        FileSystemUtils.deleteRecursively(attempt);
        // It stays if a later attempt is under way here.
        var unused = attempt.getParentFile().delete();
    }

    private RunKind.Outcome work(Run run, Path folder, DoubleConsumer progress) throws IOException {
        RunKind kind = kinds.get(run.kind());
        if (kind == null || run.attempt() > MAX_ATTEMPTS) {
            String cause = kind == null
                    ? "The server that took this work is too old to know its kind."
                    : "The servers that took this work stopped " + MAX_ATTEMPTS + " times before it was done.";
            throw new Refusal(Refusal.Kind.UNAVAILABLE, "run-abandoned", cause);
        }
        JsonNode request = store.requestOf(run).orElseThrow(() -> Runs.unknown(run.kind(), run.id()));
        Files.createDirectories(folder);
        RunKind.Outcome outcome =
                kind.perform(new RunKind.Work(sessions.get(run.sessionId()), request, folder, progress));
        if (outcome.file() != null) {
            blobs.put(run.fileKey(), outcome.file());
        }
        return outcome;
    }

    private static boolean hasEndedSoon(Future<?> work) throws ExecutionException, InterruptedException {
        try {
            work.get(REPORT_MILLISECONDS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException underWay) {
            return false;
        }
    }

    private boolean isStillWanted(Run run, double progress) {
        try {
            return store.advance(run, progress);
        } catch (DataAccessException outage) {
            return true;
        }
    }
}
