package io.embercast.server.replicas;

import io.embercast.server.rooms.Room;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Ids;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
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
    private final LongSupplier nanoClock;
    private final Sinks.Many<Set<String>> deaths = Sinks.many().multicast().directBestEffort();
    private final CompletableFuture<Boolean> draining = new CompletableFuture<>();
    private InetSocketAddress address = InetSocketAddress.createUnresolved("", 0);
    private volatile boolean leaving;
    private volatile long renewedNanos;
    private volatile long trustedFromNanos;

    /** `capacity` is 0 while this server cannot draw. */
    public Membership(Roster roster, Sessions sessions, IntSupplier capacity, Duration lease, LongSupplier nanoClock) {
        this.roster = roster;
        this.sessions = sessions;
        this.capacity = capacity;
        this.lease = lease;
        this.nanoClock = nanoClock;
        renewedNanos = nanoClock.getAsLong() - lease.toNanos();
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
        long now = nanoClock.getAsLong();
        roster.renew(describe(), lease);
        if (isOverdue()) {
            trustedFromNanos = nanoClock.getAsLong() + lease.toNanos();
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
        return nanoClock.getAsLong() - renewedNanos >= lease.toNanos();
    }

    /** Whether a renewal has failed or stalled. */
    private boolean isOverdue() {
        return nanoClock.getAsLong() - renewedNanos >= lease.toNanos() / 2;
    }

    /** What kept this replica from the database may have ended others' leases, so they get a lease's time to return. */
    boolean mayJudgeOthers() {
        return !isOverdue() && nanoClock.getAsLong() - trustedFromNanos >= 0;
    }

    /** Completes when a replica is next found dead, which is how a connection to a frozen one ends. */
    public Mono<Void> deathOf(Replica replica) {
        return deaths.asFlux()
                .filter(dead -> dead.contains(replica.id()))
                .next()
                .then();
    }

    boolean isFull() {
        return count(Room::holdsWorker) >= capacity.getAsInt();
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

    private int count(Predicate<Room> kind) {
        return (int) sessions.hosted().stream().map(Session::room).filter(kind).count();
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
                count(Room::needsWorker),
                0,
                viewers,
                leaving,
                true);
    }
}
