package io.embercast.server.replicas;

import io.embercast.graph.document.JsonText;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Ids;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.json.JsonMapper;

/** The cluster's tables. Every time in them is the database's own, so replicas' clocks need not agree. */
public final class Roster implements Sessions.Cluster {
    /** `host` is null if the session has none, or its host is long gone. */
    record Lease(String token, @Nullable Replica host) {}

    private static final String REPLICA = """
            r.id, r.host, r.port, r.capacity, r.live_sessions, r.viewers, r.draining, r.expires_at > now() AS alive,
            (SELECT count(*) FROM sessions WHERE replica_id = r.id) AS leases
            """;

    private final JdbcClient jdbc;
    private volatile List<Replica> lastRead = List.of();

    public Roster(Database database) {
        jdbc = database.jdbc();
    }

    /** Says how a replica is doing, and keeps all its leases for that much longer. */
    void renew(Replica self, Duration lease) {
        jdbc.sql("""
                        INSERT INTO replicas (id, host, port, capacity, live_sessions, viewers, draining, expires_at)
                        VALUES (?, ?, ?, ?, ?, ?::jsonb, ?, now() + ? * interval '1 millisecond')
                        ON CONFLICT (id) DO UPDATE SET capacity = excluded.capacity, live_sessions = excluded.live_sessions,
                            viewers = excluded.viewers, draining = excluded.draining, expires_at = excluded.expires_at
                        """)
                .params(self.id(), self.host(), self.port(), self.capacity(), self.liveSessions())
                .params(JsonMapper.shared().writeValueAsString(self.viewers()), self.draining(), lease.toMillis())
                .update();
    }

    /** Those that died in the last hour too. */
    List<Replica> read() {
        lastRead = jdbc.sql("SELECT " + REPLICA + " FROM replicas r WHERE expires_at > now() - interval '1 hour'")
                .query((row, number) -> replicaIn(row))
                .list();
        return lastRead;
    }

    public long countAlive() {
        return lastRead.stream().filter(Replica::alive).count();
    }

    void forgetTheLongDead() {
        jdbc.sql("DELETE FROM replicas WHERE expires_at < now() - interval '1 hour'")
                .update();
    }

    /** Of the candidates, one with room if there is any, and of those the least loaded. */
    Optional<Replica> bestHost(Predicate<Replica> candidates) {
        return read().stream()
                .filter(candidates)
                .filter(Replica::takesSessions)
                .min(Comparator.comparing((Replica replica) -> !replica.hasRoom())
                        .thenComparingDouble(Replica::load));
    }

    /** Empty if there is no such session. */
    Optional<Lease> leaseOf(String sessionId) {
        return jdbc.sql("SELECT s.lease, " + REPLICA
                        + " FROM sessions s LEFT JOIN replicas r ON r.id = s.replica_id WHERE s.id = ?")
                .param(sessionId)
                .query((row, number) ->
                        new Lease(row.getString("lease"), row.getString("id") == null ? null : replicaIn(row)))
                .optional();
    }

    /** Their tokens, by session. */
    Map<String, String> leasesOf(String replicaId) {
        return jdbc
                .sql("SELECT id, lease FROM sessions WHERE replica_id = ?")
                .param(replicaId)
                .query((row, number) -> Map.entry(row.getString(1), row.getString(2)))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Gives a session to a replica, unless its lease has changed since it was read or its host has revived. */
    void grant(String sessionId, Lease lapsed, String replicaId) {
        jdbc.sql("""
                        UPDATE sessions SET replica_id = ?, lease = ? WHERE id = ? AND lease = ?
                        AND NOT EXISTS (SELECT 1 FROM replicas WHERE id = sessions.replica_id AND expires_at > now())
                        """).params(replicaId, Ids.next(), sessionId, lapsed.token()).update();
    }

    /** Ends a lease. With no `heirId`, the next request for the session finds it a host. */
    void release(String sessionId, String lease, @Nullable String heirId) {
        jdbc.sql("UPDATE sessions SET replica_id = ?, lease = ? WHERE id = ? AND lease = ?")
                .param(heirId)
                .params(Ids.next(), sessionId, lease)
                .update();
    }

    @Override
    public void requireRoom() {
        List<Replica> replicas = read();
        if (replicas.stream().noneMatch(Replica::hasRoom)) {
            boolean anyDraws = replicas.stream().anyMatch(replica -> replica.takesSessions() && replica.capacity() > 0);
            throw new Refusal(
                    Refusal.Kind.UNAVAILABLE,
                    "cluster-full",
                    anyDraws
                            ? "Every server is showing as many sessions as it can. Try again when one has been closed."
                            : "No server can draw just now. Try again soon, or have the operator run embercast doctor.");
        }
    }

    @Override
    public int viewersOf(String sessionId) {
        return lastRead.stream()
                .filter(Replica::alive)
                .mapToInt(replica -> replica.viewers().getOrDefault(sessionId, 0))
                .sum();
    }

    private static Replica replicaIn(ResultSet row) throws SQLException {
        return new Replica(
                row.getString("id"),
                row.getString("host"),
                row.getInt("port"),
                row.getInt("capacity"),
                row.getInt("live_sessions"),
                row.getInt("leases"),
                JsonText.parse(row.getString("viewers"))
                        .propertyStream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, count -> count.getValue().intValue())),
                row.getBoolean("draining"),
                row.getBoolean("alive"));
    }
}
