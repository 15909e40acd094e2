package io.embercast.server.replicas;

import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Ids;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** This server's place in the cluster, which it keeps by renewing it several times in each lease. */
public final class Membership {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);

    private final String id = Ids.next();
    private final Roster roster;
    private final Sessions sessions;
    private final IntSupplier capacity;
    private final Duration lease;
    private final Sinks.Many<Set<String>> deaths = Sinks.many().multicast().directBestEffort();
    private final CompletableFuture<Boolean> draining = new CompletableFuture<>();
    private InetSocketAddress address = InetSocketAddress.createUnresolved("", 0);
    private volatile boolean leaving;
    private volatile long renewedNanos;
    private volatile long trustedFromNanos;

    /** `capacity` is 0 while this server cannot draw. */
    public Membership(Roster roster, Sessions sessions, IntSupplier capacity, Duration lease) {
        this.roster = roster;
        this.sessions = sessions;
        this.capacity = capacity;
        this.lease = lease;
        renewedNanos = System.nanoTime() - lease.toNanos();
    }

    String id() {
        return id;
    }

    Duration lease() {
        return lease;
    }

    /** `reachedAt` is where other replicas find this one. */
    synchronized void join(InetSocketAddress reachedAt) {
        address = reachedAt;
        roster.forgetTheLongDead();
        renew();
        LOG.info("Joined the cluster as {} at {}:{}", id, address.getHostString(), address.getPort());
    }

    synchronized void renew() {
        long now = System.nanoTime();
        roster.renew(describe(), lease);
        if (hasLapsed()) {
            trustedFromNanos = System.nanoTime() + lease.toNanos() / 2;
        }
        renewedNanos = now;
        List<Replica> all = roster.read();
        if (mayJudgeOthers()) {
            deaths.tryEmitNext(all.stream()
                    .filter(replica -> !replica.alive())
                    .map(Replica::id)
                    .collect(Collectors.toSet()));
        }
    }

    /** Whether others may have taken this replica for dead, as after a pause or an outage. */
    boolean hasLapsed() {
        return System.nanoTime() - renewedNanos >= lease.toNanos();
    }

    /** After an outage of the database every lease has run out. The others get time to renew theirs. */
    boolean mayJudgeOthers() {
        return !hasLapsed() && System.nanoTime() - trustedFromNanos >= 0;
    }

    /** Completes when a replica is next found dead, which is how a connection to a frozen one ends. */
    public Mono<Void> deathOf(Replica replica) {
        return deaths.asFlux()
                .filter(dead -> dead.contains(replica.id()))
                .next()
                .then();
    }

    boolean isFull() {
        return liveSessions() >= capacity.getAsInt();
    }

    boolean isLeaving() {
        return leaving;
    }

    public Mono<Void> startOfDrain() {
        return Mono.fromFuture(draining, true).then();
    }

    /** No session is given to this replica from now on. `andThen` runs before connections through it are ended. */
    void drain(Runnable andThen) {
        try {
            leaving = true;
            renew();
            andThen.run();
        } finally {
            draining.complete(true);
        }
    }

    synchronized void leave() {
        roster.renew(describe(), Duration.ZERO);
    }

    private int liveSessions() {
        return (int) sessions.hosted().stream()
                .filter(session -> session.room().holdsWorker())
                .count();
    }

    private Replica describe() {
        var viewers = new HashMap<String, Integer>();
        sessions.hosted()
                .forEach(session -> viewers.put(session.id(), session.room().viewers()));
        viewers.values().removeIf(count -> count == 0);
        return new Replica(
                id,
                address.getHostString(),
                address.getPort(),
                capacity.getAsInt(),
                liveSessions(),
                0,
                viewers,
                leaving,
                true);
    }
}
