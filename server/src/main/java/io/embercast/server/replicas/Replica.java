package io.embercast.server.replicas;

import java.util.Map;

/**
 * A server of the cluster, as the database last heard from it.
 *
 * @param id new at each start
 * @param capacity how many sessions it may show at once
 * @param liveSessions how many it shows, or will once they have a worker
 * @param leases how many it hosts, watched or not
 * @param viewers by session, for those that have any
 */
public record Replica(
        String id,
        String host,
        int port,
        int capacity,
        int liveSessions,
        int leases,
        Map<String, Integer> viewers,
        boolean draining,
        boolean alive) {
    boolean takesSessions() {
        return alive && !draining;
    }

    boolean hasRoom() {
        return takesSessions() && liveSessions < capacity;
    }

    /** Leases count too: they change at once, so a burst of new sessions spreads before any of them is live. */
    double load() {
        return (double) (liveSessions + leases) / Math.max(1, capacity);
    }
}
