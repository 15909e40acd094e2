package io.embercast.server.launch;

import io.embercast.server.assets.Assets;
import io.embercast.server.devices.DeviceProfiles;
import io.embercast.server.examples.Examples;
import io.embercast.server.exports.Exports;
import io.embercast.server.links.Links;
import io.embercast.server.rooms.Rooms;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.sessions.Versions;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.storage.Database;
import io.embercast.server.thumbnails.Thumbnails;
import io.embercast.server.workers.JobQueue;
import io.embercast.server.workers.Stills;
import io.embercast.server.workers.WorkerCommand;
import io.embercast.server.workers.WorkerPool;
import io.embercast.server.workers.WorkerProcess;
import java.io.IOException;
import java.time.Duration;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The server without its HTTP. It needs no Spring context, so the first worker warms up while that starts. */
record Core(
        Sessions sessions,
        Versions versions,
        Links links,
        Exports exports,
        Assets assets,
        Examples examples,
        DeviceProfiles devices,
        Thumbnails thumbnails,
        Stills stills,
        WorkerPool workers,
        WorkerPool backgroundWorkers,
        Database database)
        implements AutoCloseable {
    private static final int SPARE_WORKERS = 1;
    private static final int JOBS_AT_ONCE = 2;
    /** A whole page of thumbnails may be waiting, behind everything else on the machine. */
    private static final Duration THUMBNAIL_LIMIT = Duration.ofMinutes(10);

    private static final Duration EXPORT_LIMIT = Duration.ofHours(4);

    static Core open(Settings settings, DataFolder folder) throws IOException {
        var command = new WorkerCommand(settings.workerJavaOptions(), false);
        Scheduler timers = Schedulers.parallel();
        var workers = new WorkerPool(WorkerProcess.launcher(command), SPARE_WORKERS, timers);
        var backgroundWorkers = new WorkerPool(WorkerProcess.launcher(command.inBackground()), 0, timers);
        var jobs = new JobQueue(workers, JOBS_AT_ONCE, Duration.ofSeconds(settings.maxJobSeconds()), timers);
        var backgroundJobs = new JobQueue(backgroundWorkers, 1, THUMBNAIL_LIMIT, timers);

        // At low priority, an export would all but stand still beside the session that its user is watching.
        var exportJobs = new JobQueue(workers, 1, EXPORT_LIMIT, timers);
        var database = new Database(folder);
        var assets = new Assets(folder, database, jobs, settings.maxUploadBytes());
        var rooms = new Rooms(workers, settings.maxLiveSessions(), folder.checkpoints(), timers);
        return new Core(
                new Sessions(new SessionStore(database), assets, rooms),
                new Versions(database),
                new Links(database),
                new Exports(exportJobs, folder.exports(), timers),
                assets,
                new Examples(),
                new DeviceProfiles(folder.devices()),
                new Thumbnails(folder, new Stills(backgroundJobs), new Stills(jobs)),
                new Stills(jobs),
                workers,
                backgroundWorkers,
                database);
    }

    @Override
    public void close() {
        workers.close();
        backgroundWorkers.close();
        database.close();
    }
}
