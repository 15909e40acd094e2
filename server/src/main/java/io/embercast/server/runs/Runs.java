package io.embercast.server.runs;

import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** The runs of all sessions. Methods wait for the stores. */
public final class Runs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Runs.class);
    private static final Duration LIFE = Duration.ofDays(1);
    private static final int MAX_PER_SESSION = 8;
    private static final int MAX_UNFINISHED = 1000;

    private final Database database;
    private final Blobs blobs;
    private final RunStore store;
    private final Dispatcher dispatcher;

    public Runs(Database database, Blobs blobs, Sessions sessions, Path scratch, List<RunKind> kinds) {
        this.database = database;
        this.blobs = blobs;
        store = new RunStore(database);
        var runner = new Runner(store, blobs, sessions, kinds, scratch);
        dispatcher = database.isShared() ? new SharedDispatcher(database, runner) : new LocalDispatcher(store, runner);
    }

    /** From now on this server does runs, its own and others'. */
    public void work() {
        dispatcher.start();
    }

    /** Queues a run. A session keeps its last few of each kind. */
    public synchronized Run start(Session session, String kind, JsonNode summary, JsonNode request) {
        if (unfinished() >= MAX_UNFINISHED) {
            throw new Refusal(
                    Refusal.Kind.UNAVAILABLE, "server-busy", "The server has too much work waiting. Try again soon.");
        }
        List<Run> others = of(session.id(), kind);
        if (others.size() >= MAX_PER_SESSION) {
            remove(others.stream()
                    .filter(Run::hasEnded)
                    .reduce((newer, older) -> older)
                    .orElseThrow(() -> new Refusal(
                            Refusal.Kind.CONFLICT,
                            "too-many",
                            "This session has " + MAX_PER_SESSION + " " + kind
                                    + "s under way. Wait for one, or cancel it.")));
        }
        return database.fromTransaction(() -> {
            Run run = store.insert(session.id(), kind, summary, request);
            dispatcher.dispatch(run.id());
            return run;
        });
    }

    /** The newest first. */
    public List<Run> of(String sessionId, String kind) {
        return store.of(sessionId).stream()
                .filter(run -> run.kind().equals(kind))
                .toList();
    }

    public Run get(String sessionId, String kind, String id) {
        return store.find(id)
                .filter(run -> run.sessionId().equals(sessionId) && run.kind().equals(kind))
                .orElseThrow(() -> unknown(kind, id));
    }

    /** A {@link Refusal} until the file is whole. */
    public Path fileOf(Run run) throws IOException {
        if (run.state() != Run.State.DONE) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT, "not-ready", "The " + run.kind() + " has no file until its state is done.");
        }
        return blobs.file(run.fileKey()).orElseThrow(() -> unknown(run.kind(), run.id()));
    }

    /** Cancels a run if need be, wherever it is being done, and deletes what it made. */
    public void remove(Run run) {
        store.delete(run);
        try {
            if (run.state() == Run.State.DONE) {
                blobs.delete(run.fileKey());
            }
        } catch (IOException failure) {
            LOG.warn("A run's file stays until the next sweep: {}", failure.getMessage());
        }
    }

    /** Those that wait or are under way, on all replicas. */
    public int unfinished() {
        return store.unfinished().size();
    }

    /** Removes runs that are a day old, and files whose runs are gone, as with their sessions. */
    public void expire(Instant now) throws IOException {
        for (Run run : store.madeBefore(now.minus(LIFE))) {
            remove(run);
        }
        for (Blobs.Entry file : blobs.list(Run.FILES)) {
            boolean isOurs = file.name().matches("[0-9a-f]{16}-\\d+");
            if (isOurs && store.find(file.name().replaceFirst("-.*", "")).isEmpty()) {
                blobs.delete(Run.FILES + "/" + file.name());
            }
        }
    }

    static Refusal unknown(String kind, String id) {
        return new Refusal(
                Refusal.Kind.NOT_FOUND, "unknown-" + kind, "This session has no " + kind + " \"" + id + "\".");
    }

    /** The run under way here goes back to the queue. */
    @Override
    public void close() {
        dispatcher.stop();
    }
}
