package io.embercast.server.launch;

import io.embercast.graph.limits.Limit;
import io.embercast.server.assets.Assets;
import io.embercast.server.devices.DeviceProfiles;
import io.embercast.server.examples.Examples;
import io.embercast.server.exports.ExportKind;
import io.embercast.server.exports.Exports;
import io.embercast.server.links.Links;
import io.embercast.server.replicas.Membership;
import io.embercast.server.replicas.Placement;
import io.embercast.server.replicas.Roster;
import io.embercast.server.rooms.Rooms;
import io.embercast.server.runs.Runs;
import io.embercast.server.scenarios.TestKind;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.sessions.Versions;
import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.storage.Database;
import io.embercast.server.thumbnails.Thumbnails;
import io.embercast.server.workers.GpuShares;
import io.embercast.server.workers.JobQueue;
import io.embercast.server.workers.Stills;
import io.embercast.server.workers.WorkerCommand;
import io.embercast.server.workers.WorkerPool;
import io.embercast.server.workers.WorkerProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The server without its HTTP. It needs no Spring context, so the first worker warms up while that starts. */
record Core(
        Sessions sessions,
        Versions versions,
        Links links,
        Runs runs,
        Exports exports,
        Assets assets,
        Examples examples,
        DeviceProfiles devices,
        Thumbnails thumbnails,
        Stills stills,
        WorkerPool workers,
        WorkerPool backgroundWorkers,
        Database database,
        Blobs blobs,
        @Nullable Placement placement,
        int capacity,
        OperatorSettings operator,
        ScheduledExecutorService upkeep)
        implements AutoCloseable {
    private static final int SPARE_WORKERS = 1;
    private static final int JOBS_AT_ONCE = 2;
    /** A whole page of thumbnails may be waiting, behind everything else on the machine. */
    private static final Duration THUMBNAIL_LIMIT = Duration.ofMinutes(10);

    private static final Duration EXPORT_LIMIT = Duration.ofHours(4);

    static Core open(Settings settings, OperatorSettings operator, DataFolder folder) throws IOException {
        var command = new WorkerCommand(settings.workerJavaOptions(), false, folder.shaderCache());
        Scheduler timers = Schedulers.parallel();
        var gpus = new GpuShares();
        var workers = new WorkerPool(WorkerProcess.launcher(command, gpus), SPARE_WORKERS, timers);
        var backgroundWorkers = new WorkerPool(WorkerProcess.launcher(command.inBackground(), gpus), 0, timers);
        var jobs = new JobQueue(workers, JOBS_AT_ONCE, Duration.ofSeconds(Limit.JOB_SECONDS.value()), timers);
        var backgroundJobs = new JobQueue(backgroundWorkers, 1, THUMBNAIL_LIMIT, timers);

        // At low priority, an export would all but stand still beside the session that its user is watching.
        var exportJobs = new JobQueue(workers, 1, EXPORT_LIMIT, timers);
        Database database = operator.stores().openDatabase(folder);
        Blobs blobs = operator.stores().openBlobs(folder.root(), folder.scratch());
        var assets = new Assets(folder.uploads(), database, blobs, jobs, Limit.UPLOAD_MEGABYTES.bytes());
        int capacity = Limit.LIVE_SESSIONS.value();
        var rooms = new Rooms(workers, capacity, folder.checkpoints(), timers);
        Roster roster = database.isShared() ? new Roster(database) : null;
        var sessions = new Sessions(new SessionStore(database), assets, rooms, roster);
        IntSupplier room = () -> workers.fault().isPresent() ? 0 : capacity;
        Placement placement = roster == null
                ? null
                : new Placement(
                        roster, sessions, new Membership(roster, sessions, room, operator.lease(), System::nanoTime));
        var runs = new Runs(
                database,
                blobs,
                sessions,
                folder.runs(),
                List.of(new ExportKind(exportJobs), new TestKind(exportJobs, assets)));
        var core = new Core(
                sessions,
                new Versions(database),
                new Links(database),
                runs,
                new Exports(runs),
                assets,
                new Examples(),
                new DeviceProfiles(folder.devices()),
                new Thumbnails(folder, new Stills(backgroundJobs), new Stills(jobs)),
                new Stills(jobs),
                workers,
                backgroundWorkers,
                database,
                blobs,
                placement,
                capacity,
                operator,
                Executors.newScheduledThreadPool(2, Blocking.daemons("upkeep")));
        Upkeep.start(core.upkeep, core);
        return core;
    }

    @Override
    public void close() {
        upkeep.shutdown();
        runs.close();
        if (placement != null) {
            placement.close();
        }
        workers.close();
        backgroundWorkers.close();
        blobs.close();
        database.close();
    }
}
