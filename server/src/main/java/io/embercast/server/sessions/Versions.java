package io.embercast.server.sessions;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.edits.Edit;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.server.problems.Refusal;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Ids;
import java.time.Instant;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Named states of sessions' effects. Methods wait for the disk. */
public final class Versions {
    private static final int MAX_PER_SESSION = 500;
    private static final int MAX_NAME_LENGTH = 200;

    public record Version(String id, String name, int revision, Instant createdAt) {}

    private final JdbcClient jdbc;

    public Versions(Database database) {
        jdbc = database.jdbc();
    }

    public List<Version> newestFirst(Session session) {
        return jdbc.sql("""
                        SELECT id, name, revision, created_at_ms FROM versions WHERE session_id = ?
                        ORDER BY revision DESC, created_at_ms DESC
                        """)
                .param(session.id())
                .query((row, number) -> new Version(
                        row.getString(1), row.getString(2), row.getInt(3), Instant.ofEpochMilli(row.getLong(4))))
                .list();
    }

    /** Keeps the effect as it is now. */
    public Version save(Session session, String name) {
        if (name.isBlank() || name.indexOf('\0') >= 0 || name.length() > MAX_NAME_LENGTH) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad-request",
                    "A version needs a \"name\" of 1 to " + MAX_NAME_LENGTH + " characters.");
        }
        return insert(session, name.strip());
    }

    /** Makes a version the present effect, and gives the new revision. What it replaces is kept as a version. */
    public int restore(Session session, String id, Role role) {
        // No edit may slip in between the keeping and the replacing.
        synchronized (session) {
            Effect saved = effectOf(session, id);
            if (!isSaved(session)) {
                insert(session, "Before a restore");
            }
            Effect named = saved.withDetails(session.effect().name(), saved.description(), saved.seed());
            return session.edit("", List.of(new Edit.ReplaceEffect(named)), role);
        }
    }

    public Effect effectOf(Session session, String id) {
        return jdbc.sql("SELECT effect_json FROM versions WHERE session_id = ? AND id = ?")
                .params(session.id(), id)
                .query((row, number) -> row.getString(1))
                .optional()
                .map(json -> EffectJson.read(JsonText.parse(json)))
                .orElseThrow(() -> unknown(id));
    }

    public void delete(Session session, String id) {
        int deleted = jdbc.sql("DELETE FROM versions WHERE session_id = ? AND id = ?")
                .params(session.id(), id)
                .update();
        if (deleted == 0) {
            throw unknown(id);
        }
    }

    private boolean isSaved(Session session) {
        return !jdbc.sql("SELECT id FROM versions WHERE session_id = ? AND effect_json = ?")
                .params(session.id(), session.document().getEffectJson())
                .query()
                .singleColumn()
                .isEmpty();
    }

    private Version insert(Session session, String name) {
        if (newestFirst(session).size() >= MAX_PER_SESSION) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "too-many",
                    "A session keeps at most " + MAX_PER_SESSION + " versions. Delete one first.");
        }
        Document now = session.document();
        long milliseconds = System.currentTimeMillis();
        var version = new Version(Ids.next(), name, now.getRevision(), Instant.ofEpochMilli(milliseconds));
        int rows = jdbc.sql("""
                        INSERT INTO versions (id, session_id, name, revision, effect_json, created_at_ms)
                        SELECT ?, id, ?, ?, ?, ? FROM sessions WHERE id = ? AND lease = ?
                        """)
                .params(version.id(), name, version.revision(), now.getEffectJson(), milliseconds)
                .params(session.id(), session.lease())
                .update();
        if (rows == 0) {
            throw Sessions.moved();
        }
        return version;
    }

    private static Refusal unknown(String id) {
        return new Refusal(Refusal.Kind.NOT_FOUND, "unknown-version", "This session has no version \"" + id + "\".");
    }
}
