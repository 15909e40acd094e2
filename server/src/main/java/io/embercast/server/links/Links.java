package io.embercast.server.links;

import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Role;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Ids;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** The links that still work. They are held in memory too, so that checking a request never waits for the disk. */
public final class Links {
    public static final Duration DEFAULT_LIFE = Duration.ofDays(7);

    private static final Duration LONGEST_LIFE = Duration.ofDays(366);

    private record Held(Link link, Sinks.Empty<Void> revocation) {}

    private final JdbcClient jdbc;
    private final Map<String, Held> byId = new ConcurrentHashMap<>();

    public Links(Database database) {
        jdbc = database.jdbc();
        jdbc.sql("DELETE FROM links WHERE expires_at_ms <= ?")
                .param(System.currentTimeMillis())
                .update();
        jdbc.sql("SELECT id, session_id, role, created_at_ms, expires_at_ms FROM links")
                .query((row, number) -> new Link(
                        row.getString(1),
                        row.getString(2),
                        Role.valueOf(row.getString(3)),
                        Instant.ofEpochMilli(row.getLong(4)),
                        Instant.ofEpochMilli(row.getLong(5))))
                .list()
                .forEach(this::hold);
    }

    public Link create(String sessionId, Role role, double lifeSeconds) {
        if (!(lifeSeconds >= 1 && lifeSeconds <= LONGEST_LIFE.toSeconds())) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad-request",
                    "A link lasts from 1 to " + LONGEST_LIFE.toSeconds() + " seconds, which is a year.");
        }
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        var link = new Link(Ids.next(), sessionId, role, now, now.plusMillis(Math.round(1000 * lifeSeconds)));
        jdbc.sql("INSERT INTO links (id, session_id, role, created_at_ms, expires_at_ms) VALUES (?, ?, ?, ?, ?)")
                .params(
                        link.id(),
                        sessionId,
                        role.name(),
                        now.toEpochMilli(),
                        link.expiresAt().toEpochMilli())
                .update();
        hold(link);
        return link;
    }

    public Optional<Link> find(String id) {
        return Optional.ofNullable(byId.get(id))
                .map(Held::link)
                .filter(link -> link.expiresAt().isAfter(Instant.now()));
    }

    public List<Link> newestFirst(String sessionId) {
        return byId.keySet().stream()
                .flatMap(id -> find(id).stream())
                .filter(link -> link.sessionId().equals(sessionId))
                .sorted(Comparator.comparing(Link::createdAt).reversed())
                .toList();
    }

    public void revoke(String sessionId, String id) {
        if (find(id).filter(link -> link.sessionId().equals(sessionId)).isEmpty()) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "unknown-link", "This session has no link \"" + id + "\".");
        }
        jdbc.sql("DELETE FROM links WHERE id = ?").param(id).update();
        Optional.ofNullable(byId.remove(id)).ifPresent(held -> held.revocation.tryEmitEmpty());
    }

    /** For a session that was deleted, which has closed its own sockets and taken its rows along. */
    public void forgetAll(String sessionId) {
        byId.values().removeIf(held -> held.link.sessionId().equals(sessionId));
    }

    /** Completes when a link is revoked or expires, or at once if that has happened. */
    public Mono<Void> endOf(Link link) {
        return Mono.defer(() -> {
            Held held = byId.get(link.id());
            long leftMilliseconds = Math.max(0, link.expiresAt().toEpochMilli() - System.currentTimeMillis());
            return held == null ? Mono.empty() : held.revocation.asMono().take(Duration.ofMillis(leftMilliseconds));
        });
    }

    private void hold(Link link) {
        byId.values().removeIf(held -> held.link.expiresAt().isBefore(Instant.now()));
        byId.put(link.id(), new Held(link, Sinks.empty()));
    }
}
