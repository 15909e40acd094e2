package io.embercast.server.exports;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.Camera;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.Export;
import io.embercast.protocol.worker.v1.ExportJob;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Session;
import io.embercast.server.workers.JobQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;
import reactor.core.scheduler.Scheduler;

/** The exports of all sessions. Their files are scratch: each goes after a day, or when the server stops. */
public final class Exports {
    private static final Logger LOG = LoggerFactory.getLogger(Exports.class);
    private static final Duration LIFE = Duration.ofDays(1);
    /** A cancelled worker has this long to die before its folder goes. */
    private static final Duration REMOVAL_DELAY = Duration.ofSeconds(3);

    private static final int MAX_PER_SESSION = 8;
    /** A minute of 1920×1080 at 30 frames a second fits. */
    private static final double MAX_PIXELS = 4e9;

    private static final int MAX_FRAMES = 10_000;

    private final JobQueue jobs;
    private final Path folder;
    private final Scheduler timers;
    private final Deque<ExportRun> newestFirst = new ArrayDeque<>();

    public Exports(JobQueue jobs, Path folder, Scheduler timers) {
        this.jobs = jobs;
        this.folder = folder;
        this.timers = timers;
    }

    /** Queues an export of the effect as it is now. The camera is null for the effect's own. */
    public ExportRun start(Session session, ExportSettings settings, @Nullable Camera camera) throws IOException {
        Document document = session.document();
        Effect effect = EffectJson.read(JsonText.parse(document.getEffectJson()));
        Export export = checked(settings.of(EffectCompiler.compile(effect).scene()));
        ExportJob.Builder job = ExportJob.newBuilder().setDocument(document).setExport(export);
        var run = new ExportRun(session.id(), effect.name(), settings.format(), folder);
        admit(run);
        try {
            run.start(jobs, camera == null ? job : job.setCamera(camera));
        } catch (IOException noFolder) {
            remove(run);
            throw noFolder;
        }
        timers.schedule(() -> remove(run), LIFE.toSeconds(), TimeUnit.SECONDS);
        return run;
    }

    private static Export checked(Export export) {
        double pixels = (double) export.getFrames() * export.getWidth() * export.getHeight();
        if (export.getFrames() > MAX_FRAMES || pixels > MAX_PIXELS) {
            throw ExportSettings.invalid("The server exports at most " + MAX_FRAMES + " frames, and as many pixels as a"
                    + " minute of 1920x1080 at 30 frames a second. `embercast render` has no such limit.");
        }
        return export;
    }

    private synchronized void admit(ExportRun run) {
        List<ExportRun> others = of(run.sessionId());
        if (others.size() >= MAX_PER_SESSION) {
            remove(others.stream()
                    .filter(ExportRun::hasEnded)
                    .reduce((newer, older) -> older)
                    .orElseThrow(() -> new Refusal(
                            Refusal.Kind.CONFLICT,
                            "too-many",
                            "This session has " + MAX_PER_SESSION
                                    + " exports under way. Wait for one, or cancel it.")));
        }
        newestFirst.addFirst(run);
    }

    /** The newest first. */
    public synchronized List<ExportRun> of(String sessionId) {
        return newestFirst.stream()
                .filter(run -> run.sessionId().equals(sessionId))
                .toList();
    }

    public ExportRun get(String sessionId, String id) {
        return of(sessionId).stream()
                .filter(run -> run.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Refusal.Kind.NOT_FOUND, "unknown-export", "This session has no export \"" + id + "\"."));
    }

    /** Cancels an export if need be, and deletes what it wrote. */
    public synchronized void remove(ExportRun run) {
        if (newestFirst.remove(run)) {
            run.cancel();
            timers.schedule(() -> delete(run.folder()), REMOVAL_DELAY.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private static void delete(Path folder) {
        try {
            FileSystemUtils.deleteRecursively(folder);
        } catch (IOException failure) {
            LOG.warn("Could not delete {}: {}", folder, failure.toString());
        }
    }
}
