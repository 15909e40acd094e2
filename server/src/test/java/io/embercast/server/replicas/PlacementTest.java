package io.embercast.server.replicas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.server.rooms.Room;
import io.embercast.server.rooms.Rooms;
import io.embercast.server.sessions.SessionStore;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.storage.StoreSettings;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.RecordingClient;
import io.embercast.server.testing.Samples;
import io.embercast.server.testing.Services;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two replicas with room for one session each. They renew and review only when a test says, and on its clock. */
class PlacementTest {
    /** The database's own clock cannot be moved, so no lease runs out there unless a test ends it. */
    private static final Duration LEASE = Duration.ofHours(1);

    private static StoreSettings stores;

    private final class Member {
        final OfflineServer server;
        final Roster roster;
        final Sessions sessions;
        final Membership membership;
        final Placement placement;

        Member(Path folder) throws IOException {
            server = new OfflineServer(folder, stores);
            roster = new Roster(server.database);
            var rooms = new Rooms(server.workers.pool, 1, folder, server.workers.clock);
            sessions = new Sessions(new SessionStore(server.database), server.assets, rooms, roster);
            membership = new Membership(roster, sessions, () -> 1, LEASE, () -> nanos);
            placement = new Placement(roster, sessions, membership);
            membership.join(InetSocketAddress.createUnresolved("127.0.0.1", 1));
        }

        /** A new session that this replica hosts. */
        String take() {
            String id = server.sessions
                    .create(OfflineServer.effect(Samples.sky("#000000")))
                    .id();
            roster.grant(id, roster.leaseOf(id).orElseThrow(), membership.id());
            return id;
        }

        void show(String id) {
            assertThat(placement.hostOf(id)).isEmpty();
            Room room = sessions.get(id).room();
            var viewer = new RecordingClient();
            room.join(viewer);
            room.view(viewer, Samples.view(64, 64));
        }

        Optional<String> forwards(String id) {
            return placement.hostOf(id).map(Replica::id);
        }
    }

    private long nanos;
    private Member first;
    private Member second;

    @BeforeAll
    static void makeStores() throws Exception {
        stores = StoreSettings.from(Services.get().freshStores());
    }

    @BeforeEach
    void join(@TempDir Path folder) throws IOException {
        first = new Member(folder.resolve("first"));
        second = new Member(folder.resolve("second"));
    }

    @AfterEach
    void leave() throws IOException {
        first.server.database.jdbc().sql("DELETE FROM sessions").update();
        first.server.database.jdbc().sql("DELETE FROM replicas").update();
        first.server.close();
        second.server.close();
    }

    @Test
    void aSessionThatFindsNoWorkerDoesNotComeBackToTheReplicaThatLooksEmptiest() {
        first.show(first.take());
        String waiting = first.take();
        first.show(waiting);

        first.placement.review();
        // Before the viewer is back, the first has not said that it is full, and has come to have fewer leases.
        second.take();
        second.take();

        assertThat(first.sessions.hosted(waiting)).isEmpty();
        assertThat(first.forwards(waiting)).contains(second.membership.id());
    }

    @Test
    void aSessionWhoseWorkerIsStillStartingTakesItsPlace() {
        second.server.workers.pool.takeForJob().join();
        second.show(second.take());
        assertThat(second.sessions.hosted()).noneMatch(it -> it.room().holdsWorker());
        second.membership.renew();
        first.show(first.take());
        String waiting = first.take();
        first.show(waiting);
        first.membership.renew();

        first.placement.review();

        assertThat(first.sessions.hosted(waiting)).isPresent();
        assertThatThrownBy(first.roster::requireRoom).hasMessageContaining("as many sessions as it can");
    }

    @Test
    void aSessionThatStopsItsWorkersIsNotSentToStopOthers() {
        String halted = first.take();
        first.show(halted);
        for (int crash = 0; crash < 2; crash++) {
            first.server.workers.lastHost().drawAndSend();
            first.server.workers.lastHost().crash();
            first.server.workers.warmUp();
        }
        first.show(first.take());
        first.server.workers.warmUp();
        assertThat(first.membership.isFull()).isTrue();

        first.placement.review();

        assertThat(first.forwards(halted)).isEmpty();
    }

    @Test
    void aReplicaThatWasCutOffItselfGivesOthersALeaseToComeBack() {
        String id = second.take();
        renewFirstFor(LEASE);
        first.server
                .database
                .jdbc()
                .sql("UPDATE replicas SET expires_at = now() WHERE id = ?")
                .param(second.membership.id())
                .update();

        // An outage too short to end the first's own lease.
        nanos += LEASE.toNanos() * 3 / 4;
        assertThat(first.forwards(id)).contains(second.membership.id());
        first.membership.renew();
        renewFirstFor(LEASE.multipliedBy(3).dividedBy(4));
        assertThat(first.forwards(id)).contains(second.membership.id());

        renewFirstFor(LEASE.dividedBy(4));
        assertThat(first.forwards(id)).isEmpty();
    }

    private void renewFirstFor(Duration time) {
        for (long end = nanos + time.toNanos(); nanos < end; ) {
            nanos += LEASE.toNanos() / 4;
            first.membership.renew();
        }
    }
}
