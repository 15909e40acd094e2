package io.embercast.server.testing;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.server.assets.Assets;
import io.embercast.server.rooms.Rooms;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.StoreSettings;
import io.embercast.server.workers.JobQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** Sessions on a real database, with fake workers and no socket. */
public final class OfflineServer implements AutoCloseable {
    public final FakeWorkers workers = new FakeWorkers();
    public final Database database;
    public final Blobs blobs;
    public final Assets assets;
    public final Sessions sessions;

    private final DataFolder folder;

    public OfflineServer(Path data) throws IOException {
        this(data, StoreSettings.from(Map.of()));
    }

    public OfflineServer(Path data, StoreSettings stores) throws IOException {
        folder = DataFolder.open(data);
        database = stores.openDatabase(folder);
        blobs = stores.openBlobs(folder.root(), folder.scratch());
        var jobs = new JobQueue(workers.pool, 1, Duration.ofMinutes(1), workers.clock);
        assets = new Assets(folder.uploads(), database, blobs, jobs, 1 << 20);
        var rooms = new Rooms(workers.pool, 4, folder.checkpoints(), workers.clock);
        sessions = new Sessions(new SessionStore(database), assets, rooms);
        workers.warmUp();
    }

    public static Effect effect(String json) {
        return EffectJson.read(JsonText.parse(json));
    }

    @Override
    public void close() throws IOException {
        blobs.close();
        database.close();
        folder.close();
    }
}
