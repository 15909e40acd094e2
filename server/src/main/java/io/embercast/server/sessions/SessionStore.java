package io.embercast.server.sessions;

import io.embercast.server.storage.Database;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Sessions in the database. Whatever a method has written when it returns survives a crash. */
public final class SessionStore {
    /** A batch is sent again only after a dropped connection, so its id need not be kept for ever. */
    static final int REMEMBERED_BATCHES = 10_000;

    private static final int REVISIONS_BETWEEN_PRUNINGS = 1000;

    /** One revision of a session, and the lease under which it may be written. */
    record Stored(String id, String name, int revision, String effectJson, String lease) {}

    /** What a list of sessions shows. */
    public record Summary(String id, String name, int revision, Instant updatedAt) {}

    private final Database database;
    private final JdbcClient jdbc;

    public SessionStore(Database database) {
        this.database = database;
        this.jdbc = database.jdbc();
    }

    /** Does nothing if another replica has just made the session of this origin. */
    void insert(Stored session, @Nullable String origin) {
        jdbc.sql("""
                        INSERT INTO sessions (id, name, revision, effect_json, origin, updated_at_ms)
                        VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (origin) DO NOTHING
                        """)
                .params(session.id(), session.name(), session.revision(), session.effectJson())
                .param(origin)
                .param(System.currentTimeMillis())
                .update();
    }

    /**
     * Stores a revision and the id of the batch that made it, if it has one, together or not at all. It is false, and
     * nothing is written, unless the row has the same lease and the revision before.
     */
    boolean update(Stored session, String batchId) {
        return database.fromTransaction(() -> {
            int rows = jdbc.sql("""
                            UPDATE sessions SET name = ?, revision = ?, effect_json = ?, updated_at_ms = ?
                            WHERE id = ? AND lease = ? AND revision = ?
                            """)
                    .params(session.name(), session.revision(), session.effectJson(), System.currentTimeMillis())
                    .params(session.id(), session.lease(), session.revision() - 1)
                    .update();
            if (rows == 0) {
                return false;
            }
            if (!batchId.isEmpty()) {
                jdbc.sql("INSERT INTO batches (session_id, id, revision) VALUES (?, ?, ?)")
                        .params(session.id(), batchId, session.revision())
                        .update();
            }
            if (session.revision() % REVISIONS_BETWEEN_PRUNINGS == 0) {
                jdbc.sql("DELETE FROM batches WHERE session_id = ? AND revision <= ?")
                        .params(session.id(), session.revision() - REMEMBERED_BATCHES)
                        .update();
            }
            return true;
        });
    }

    /** Forgets the batches of sessions that have rested since `before`, and says how many those were. */
    public int compact(Instant before) {
        List<String> rested = jdbc.sql("""
                        SELECT id FROM sessions
                        WHERE updated_at_ms < ? AND EXISTS (SELECT 1 FROM batches WHERE session_id = sessions.id)
                        """)
                .param(before.toEpochMilli())
                .query((row, number) -> row.getString(1))
                .list();
        // One session at a time, so that no edit waits long for SQLite's one writer.
        return rested.stream()
                .mapToInt(id -> jdbc.sql("""
                                DELETE FROM batches WHERE session_id = :id
                                AND revision <= (SELECT revision FROM sessions WHERE id = :id AND updated_at_ms < :before)
                                """)
                        .param("id", id)
                        .param("before", before.toEpochMilli())
                        .update())
                .sum();
    }

    Optional<Integer> revisionMadeBy(String sessionId, String batchId) {
        return jdbc.sql("SELECT revision FROM batches WHERE session_id = ? AND id = ?")
                .params(sessionId, batchId)
                .query((row, number) -> row.getInt(1))
                .optional();
    }

    List<String> batchIds(String sessionId) {
        return jdbc.sql("SELECT id FROM batches WHERE session_id = ?")
                .param(sessionId)
                .query((row, number) -> row.getString(1))
                .list();
    }

    Optional<Stored> find(String id) {
        return jdbc.sql("SELECT name, revision, effect_json, lease FROM sessions WHERE id = ?")
                .param(id)
                .query((row, number) ->
                        new Stored(id, row.getString(1), row.getInt(2), row.getString(3), row.getString(4)))
                .optional();
    }

    Optional<String> idOf(String origin) {
        return jdbc.sql("SELECT id FROM sessions WHERE origin = ?")
                .param(origin)
                .query((row, number) -> row.getString(1))
                .optional();
    }

    List<Summary> newestFirst() {
        return jdbc.sql("SELECT id, name, revision, updated_at_ms FROM sessions ORDER BY updated_at_ms DESC, id")
                .query((row, number) -> new Summary(
                        row.getString(1), row.getString(2), row.getInt(3), Instant.ofEpochMilli(row.getLong(4))))
                .list();
    }

    Optional<Instant> updatedAt(String id) {
        return jdbc.sql("SELECT updated_at_ms FROM sessions WHERE id = ?")
                .param(id)
                .query((row, number) -> Instant.ofEpochMilli(row.getLong(1)))
                .optional();
    }

    void addAssets(String id, Collection<String> sources) {
        database.inTransaction(() -> sources.forEach(source -> jdbc.sql(
                        "INSERT INTO session_assets (session_id, source) VALUES (?, ?) ON CONFLICT DO NOTHING")
                .params(id, source)
                .update()));
    }

    boolean hasAsset(String id, String source) {
        return jdbc.sql("SELECT 1 FROM session_assets WHERE session_id = ? AND source = ?")
                .params(id, source)
                .query((row, number) -> true)
                .optional()
                .isPresent();
    }

    List<String> namesOfUsers(String assetId) {
        return jdbc.sql("""
                        SELECT name FROM sessions
                        WHERE effect_json LIKE :id OR id IN (SELECT session_id FROM versions WHERE effect_json LIKE :id)
                        ORDER BY name
                        """)
                .param("id", "%" + assetId + "%")
                .query((row, number) -> row.getString(1))
                .list();
    }

    void delete(String id) {
        jdbc.sql("DELETE FROM sessions WHERE id = ?").param(id).update();
    }
}
