package io.embercast.server.replicas;

import static java.util.Objects.requireNonNull;

import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Outages;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** Decides which replica hosts a session, and keeps this one's sessions in step with its leases. */
public final class Placement implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Placement.class);
    private static final int RENEWALS_PER_LEASE = 4;
    private static final int MAX_RACES = 4;

    /** A session that no one has asked for in this time is given up, and its clock with it. */
    private static final Duration IDLE_LIMIT = Duration.ofMinutes(10);

    private static final int MAX_REMEMBERED_HOSTS = 10_000;

    private final Roster roster;
    private final Sessions sessions;
    private final Membership self;
    private final Map<String, Long> usedNanos = new ConcurrentHashMap<>();

    /** For an outage of the database, in which no session changes hands. */
    private final Map<String, Replica> lastHosts = new ConcurrentHashMap<>();

    /** Two, so that a slow look at the sessions never delays a renewal. */
    private final ScheduledExecutorService timers = Executors.newScheduledThreadPool(2, Blocking.daemons("leases"));

    public Placement(Roster roster, Sessions sessions, Membership self) {
        this.roster = roster;
        this.sessions = sessions;
        this.self = self;
    }

    public Membership membership() {
        return self;
    }

    public Roster roster() {
        return roster;
    }

    public Duration lease() {
        return self.lease();
    }

    public void join(InetSocketAddress reachedAt) {
        self.join(reachedAt);
        long period = self.lease().toMillis() / RENEWALS_PER_LEASE;
        for (Runnable task : List.<Runnable>of(self::renew, this::review)) {
            var unused = timers.scheduleWithFixedDelay(() -> surviving(task), period, period, TimeUnit.MILLISECONDS);
        }
    }

    /** Whether a request for the session may be answered here without a look at the database. */
    public boolean isHere(String sessionId) {
        boolean here = sessions.hosted(sessionId).isPresent() && !self.hasLapsed();
        if (here) {
            usedNanos.put(sessionId, System.nanoTime());
        }
        return here;
    }

    /** The other replica that hosts a session, giving it a host if need be. Empty if this one should answer. */
    public Optional<Replica> hostOf(String sessionId) {
        try {
            return lookUp(sessionId);
        } catch (DataAccessException outage) {
            if (sessions.hosted(sessionId).isPresent()) {
                return Optional.empty();
            }
            return Optional.of(Optional.ofNullable(lastHosts.get(sessionId)).orElseThrow(() -> outage));
        }
    }

    private Optional<Replica> lookUp(String sessionId) {
        for (int race = 0; race < MAX_RACES; race++) {
            Roster.Lease lease = roster.leaseOf(sessionId).orElse(null);
            Replica host = lease == null ? null : lease.host();
            if (host != null && host.id().equals(self.id())) {
                usedNanos.put(sessionId, System.nanoTime());
                if (sessions.host(sessionId, requireNonNull(lease).token())) {
                    return Optional.empty();
                }
                continue;
            }
            if (lease == null) {
                sessions.hosted(sessionId).ifPresent(sessions::handOver);
                return Optional.empty();
            }
            if (host != null && (host.alive() || !self.mayJudgeOthers())) {
                remember(sessionId, host);
                return Optional.of(host);
            }
            roster.grant(
                    sessionId,
                    lease,
                    roster.bestHost(any -> true).orElseThrow(Sessions::moved).id());
        }
        throw Sessions.moved();
    }

    private void remember(String sessionId, Replica host) {
        if (lastHosts.size() > MAX_REMEMBERED_HOSTS) {
            lastHosts.clear();
        }
        lastHosts.put(sessionId, host);
    }

    /** Drops what others have taken, gives up what no one uses, and passes on a session that finds no worker here. */
    void review() {
        List<Session> hosted = sessions.hosted();
        Map<String, String> leases = roster.leasesOf(self.id());
        long now = System.nanoTime();
        for (Session session : hosted) {
            if (!session.lease().equals(leases.get(session.id()))) {
                LOG.atInfo()
                        .addKeyValue("session.id", session.id())
                        .log("Session {} has passed to another replica", session.id());
                sessions.handOver(session);
            } else if (session.room().viewers() > 0) {
                usedNanos.put(session.id(), now);
            }
        }
        usedNanos.keySet().retainAll(leases.keySet());
        leases.forEach((id, lease) -> {
            if (self.isLeaving() || now - usedNanos.computeIfAbsent(id, unused -> now) > IDLE_LIMIT.toNanos()) {
                release(id, lease, null);
            }
        });
        if (self.isFull()) {
            hosted.stream()
                    .filter(session -> session.room().waitsForWorker())
                    .findFirst()
                    .ifPresent(this::passOn);
        }
    }

    /** Names the heir, since a later choice may go by figures in which this replica still has room. */
    private void passOn(Session session) {
        roster.bestHost(other -> other.hasRoom() && !other.id().equals(self.id()))
                .ifPresent(heir -> release(session.id(), session.lease(), heir.id()));
    }

    /** The lease goes first, so that a client which connects again at once is sent elsewhere. */
    private void release(String sessionId, String lease, @Nullable String heirId) {
        roster.release(sessionId, lease, heirId);
        sessions.hosted(sessionId)
                .filter(session -> session.lease().equals(lease))
                .ifPresent(sessions::handOver);
    }

    /** Gives up every session. Requests that still arrive are forwarded. */
    public void drain() {
        surviving(() -> self.drain(() -> roster.leasesOf(self.id()).forEach((id, lease) -> release(id, lease, null))));
    }

    private static void surviving(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException failure) {
            // The database's guard has said so, once.
            if (Outages.refusalFor(failure).isEmpty()) {
                LOG.error("Could not keep up with the cluster", failure);
            }
        }
    }

    @Override
    public void close() {
        timers.shutdown();
        if (self.isLeaving()) {
            surviving(self::leave);
        }
    }
}
