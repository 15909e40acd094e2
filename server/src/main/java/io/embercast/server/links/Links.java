package io.embercast.server.links;

import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Role;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Ids;
import io.embercast.server.storage.Revocations;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import reactor.core.publisher.Mono;

/** The links that still work. They are in the database alone, so that every replica knows them. Methods may wait. */
public final class Links {
    public static final Duration DEFAULT_LIFE = Duration.ofDays(7);

    private static final Duration LONGEST_LIFE = Duration.ofDays(366);

    private final JdbcClient jdbc;
    private final Revocations revocations = new Revocations();

    public Links(Database database) {
        jdbc = database.jdbc();
    }

    public Link create(String sessionId, Role role, double lifeSeconds) {
        if (!(lifeSeconds >= 1 && lifeSeconds <= LONGEST_LIFE.toSeconds())) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad-request",
                    "A link lasts from 1 to " + LONGEST_LIFE.toSeconds() + " seconds, which is a year.");
        }
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        jdbc.sql("DELETE FROM links WHERE session_id = ? AND expires_at_ms <= ?")
                .params(sessionId, now.toEpochMilli())
                .update();
        var link = new Link(Ids.next(), sessionId, role, now, now.plusMillis(Math.round(1000 * lifeSeconds)));
        jdbc.sql("INSERT INTO links (id, session_id, role, created_at_ms, expires_at_ms) VALUES (?, ?, ?, ?, ?)")
                .params(
                        link.id(),
                        sessionId,
                        role.name(),
                        now.toEpochMilli(),
                        link.expiresAt().toEpochMilli())
                .update();
        return link;
    }

    public Optional<Link> find(String id) {
        return where("id = ?", id).stream().findFirst();
    }

    public List<Link> newestFirst(String sessionId) {
        return where("session_id = ?", sessionId);
    }

    public void revoke(String sessionId, String id) {
        if (find(id).filter(link -> link.sessionId().equals(sessionId)).isEmpty()) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "unknown-link", "This session has no link \"" + id + "\".");
        }
        jdbc.sql("DELETE FROM links WHERE id = ?").param(id).update();
        revocations.rowsWereRemoved();
    }

    /** Completes when a link is revoked or expires, or at once if that has happened. */
    public Mono<Void> endOf(Link link) {
        return revocations.endOf(() -> find(link.id()).isPresent(), link.expiresAt());
    }

    private List<Link> where(String condition, String value) {
        return jdbc.sql("SELECT id, session_id, role, created_at_ms, expires_at_ms FROM links WHERE " + condition
                        + " AND expires_at_ms > ? ORDER BY created_at_ms DESC, id")
                .params(value, System.currentTimeMillis())
                .query((row, number) -> new Link(
                        row.getString(1),
                        row.getString(2),
                        Role.valueOf(row.getString(3)),
                        Instant.ofEpochMilli(row.getLong(4)),
                        Instant.ofEpochMilli(row.getLong(5))))
                .list();
    }
}
