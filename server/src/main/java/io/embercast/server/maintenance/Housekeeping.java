package io.embercast.server.maintenance;

import io.embercast.server.assets.UnusedAssets;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.StoreSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** Keeps the stores from growing with what is no longer needed. */
public final class Housekeeping {
    /** A client that has been away for this long has nothing left to send again. */
    private static final Duration BATCH_MEMORY = Duration.ofDays(30);

    private final Database database;
    private final Blobs blobs;

    public Housekeeping(Database database, Blobs blobs) {
        this.database = database;
        this.blobs = blobs;
    }

    /** Does it all once, for a command. */
    public static Map<String, String> prune(StoreSettings settings, Path dataFolder, Duration life, boolean onlyList)
            throws IOException {
        settings.requireDatabase(dataFolder);
        try (var bench = new Workbench(settings, dataFolder, Workbench.temporaryFolder());
                Database database = settings.openDatabase(dataFolder)) {
            var housekeeping = new Housekeeping(database, bench.blobs);
            if (!onlyList) {
                housekeeping.compactJournal(Instant.now());
            }
            return housekeeping.removeUnusedAssets(life, onlyList);
        }
    }

    /** Gives the number of entries that went. */
    public int compactJournal(Instant now) {
        int removed = new SessionStore(database).compact(now.minus(BATCH_MEMORY));
        if (!database.isShared()) {
            database.jdbc().sql("PRAGMA wal_checkpoint(TRUNCATE)").query().listOfRows();
        }
        return removed;
    }

    /** Gives the names, by id, of the assets that were found unused at least `life` ago and still are. */
    public Map<String, String> removeUnusedAssets(Duration life, boolean onlyList) {
        Instant now = Instant.now();
        var unused = new UnusedAssets(database, blobs);
        Map<String, String> overdue = unused.find(now, now.minus(life));
        overdue.keySet().removeIf(id -> !onlyList && !unused.remove(id));
        return overdue;
    }
}
