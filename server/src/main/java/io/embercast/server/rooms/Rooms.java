package io.embercast.server.rooms;

import io.embercast.protocol.worker.v1.Document;
import io.embercast.server.workers.WorkerPool;
import java.nio.file.Path;
import reactor.core.scheduler.Scheduler;

/** Makes rooms that share one pool of workers. */
public final class Rooms {
    private final Hosts hosts;
    private final Path checkpointFolder;
    private final Scheduler timers;

    public Rooms(WorkerPool pool, int maxLiveSessions, Path checkpointFolder, Scheduler timers) {
        this.hosts = new Hosts(pool, maxLiveSessions);
        this.checkpointFolder = checkpointFolder;
        this.timers = timers;
    }

    public Room open(String sessionId, Document document) {
        return new Room(document, checkpointFolder.resolve(sessionId), hosts, timers);
    }
}
