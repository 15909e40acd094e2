package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.ClientMessage;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.io.TempDir;

/** Two replicas that each show one session. The tests that cost a replica its life come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final int FAILOVERS = Integer.getInteger("embercast.failovers", 1);

    /** Each replica that ends must be replaced, so only scripts/soak tries all three. */
    private static final List<String> SIGNALS =
            FAILOVERS > 1 ? List.of("STOP", "KILL", "TERM") : List.of("STOP", "TERM");

    @TempDir
    static Path folder;

    private static Cluster cluster;
    private static final List<ServerProcess> replicas = new ArrayList<>();

    @RegisterExtension
    final TestExecutionExceptionHandler showLogs = (context, failure) -> {
        System.err.println(cluster.logs());
        throw failure;
    };

    @BeforeAll
    static void start() throws Exception {
        cluster = new Cluster(folder, "sessionsPerReplica: 1");
        replicas.addAll(cluster.startTwo());
        for (ServerProcess replica : replicas) {
            cluster.awaitWorker(replica);
        }
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.close();
    }

    @Test
    @Order(1)
    void anyReplicaAnswersForAnySession() throws Exception {
        assertThat(replicas.get(0).firstSession()).isEqualTo(replicas.get(1).firstSession());
        String asset = new Rest(replicas.get(0)).uploadImage(0x00ff00);
        String id = create(Samples.textured(asset));
        String route = "/sessions/" + id;
        var far = new Rest(otherThanHostOf(id));

        assertThat(far.get(route + "/frame.png?size=32x32&time=0").middlePixel())
                .isEqualTo(0x00ff00);
        assertThat(far.get(route).json().path("url").stringValue())
                .isEqualTo(far.server().at(route).toString());
        far.call("POST", route + "/edits", "{\"edits\": [{\"removeNode\": {\"name\": \"none\"}}]}")
                .expect(422);
        Rest.send(far.anonymous("/api/v1" + route)).expect(401);
        String export = route + "/exports/"
                + far.call("POST", route + "/exports", "{\"format\": \"png\", \"size\": \"32x32\"}")
                        .expect(202)
                        .id();
        Rest.await(() -> far.get(export).json().path("state").stringValue().matches("done|failed"));
        assertThat(far.get(export + "/file").middlePixel()).isEqualTo(0x00ff00);

        String link =
                far.call("POST", route + "/links", "{}").json().path("token").stringValue();
        var asBrowser = Rest.HTTP
                .newWebSocketBuilder()
                .header("Origin", far.server().at("").resolve("/").toString().replaceFirst("/$", ""));
        try (var guest = new LiveClient(LiveClient.address(far.server(), id, "?token=" + link), asBrowser)) {
            assertThat(guest.await(ServerMessage::hasSnapshot).getSnapshot().getEffectJson())
                    .contains(asset);
            Rest.await(() -> far.get("/sessions")
                    .json()
                    .valueStream()
                    .anyMatch(it -> it.path("viewers").intValue() == 1));
            far.call("DELETE", route, "").expect(204);
            assertThat(guest.closeCode).succeedsWithin(Rest.PATIENCE).isIn(4404, 4401);
        }
        far.get(route).expectProblem(404, "unknown-session");
    }

    @Test
    @Order(2)
    void sessionsGoWhereThereIsRoomAndOutliveTheDatabase() throws Exception {
        String id = create(Samples.flickeringSky());
        String second = create(Samples.sky("#000000"));
        // A burst spreads, though none of it is live yet.
        var fronts = new HashSet<>(Set.of(otherThanHostOf(id)));
        for (int count = 0; count < 3; count++) {
            fronts.add(otherThanHostOf(create(Samples.sky("#000000"))));
        }
        assertThat(fronts).hasSize(2);
        // As if both had been opened while the other replica was full.
        cluster.jdbc()
                .sql(
                        "UPDATE sessions SET lease = 'moved', replica_id = (SELECT replica_id FROM sessions WHERE id = ?) WHERE id = ?")
                .params(id, second)
                .update();
        ServerProcess front = otherThanHostOf(id);
        var rest = new Rest(front);
        try (var viewer = new LiveClient(front, id).watch(64, 64)) {
            viewer.awaitPicture(picture -> true);
            try (var waiting = new LiveClient(front, second).watch(64, 64)) {
                assertThat(waiting.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(1012);
            }
            try (var moved = new LiveClient(front, second).watch(64, 64)) {
                moved.awaitPicture(picture -> true);
                assertThat(cluster.hostOf(second)).contains(front);
                Rest.await(() -> rest.call("POST", "/sessions", "{\"example\": \"sparks\"}")
                                .status()
                        != 201);
                Rest.Answer full = rest.call("POST", "/sessions", "{\"example\": \"sparks\"}");
                full.expectProblem(503, "cluster-full");
                assertThat(full.header("Retry-After")).isEqualTo("30");
                assertThat(cluster.metricsOf(front)).contains("\nembercast_sessions_load 1.0\n");
            }
            outlivesAnOutage(viewer, rest, id);
        }
        for (String session : List.of(id, second)) {
            Rest.await(() -> rest.call("DELETE", "/sessions/" + session, "").status() != 503);
            rest.get("/sessions/" + session).expect(404);
        }
    }

    private static void outlivesAnOutage(LiveClient viewer, Rest rest, String id) throws Exception {
        Optional<ServerProcess> host = cluster.hostOf(id);
        cluster.toDatabase.pull();
        try {
            for (int edit = 0; edit < 50; edit++) {
                Problem refusal =
                        viewer.edit(Samples.setSky("lost" + edit, "#ff0000")).getProblems(0);
                assertThat(refusal.getCode()).isEqualTo("storage-failed");
                assertThat(refusal.getMessage()).contains("not applied", "database");
            }
            Rest.Answer refused = rest.call("PATCH", "/sessions/" + id + "/parameters", "{\"sky\": \"#ff0000\"}");
            refused.expectProblem(503, "storage-failed");
            assertThat(refused.header("Retry-After")).isNotEmpty();
            Rest.await(() -> cluster.jdbc()
                    .sql("SELECT max(expires_at) < now() FROM replicas")
                    .query(Boolean.class)
                    .single());
            double time = viewer.awaitPicture(picture -> true).getTimeSeconds();
            assertThat(viewer.awaitPicture(picture -> picture.getTimeSeconds() > time + 0.5)
                            .getRevision())
                    .isEqualTo(1);
            assertThat(Rest.send(rest.anonymous("/actuator/health")).expect(503).text())
                    .contains("PostgreSQL does not answer");
            Rest.send(rest.anonymous("/actuator/health/readiness")).expect(200);
            Rest.send(rest.anonymous("/actuator/health/liveness")).expect(200);
        } finally {
            cluster.toDatabase.plugIn();
        }
        // Each replica finds the database again in its own time.
        for (ServerProcess replica : replicas) {
            Rest.await(() ->
                    Rest.send(new Rest(replica).anonymous("/actuator/health")).status() == 200);
        }
        Rest.await(() -> viewer.edit(Samples.setSky("kept", "#00ff00")).getRevision() == 2);
        Rest.await(() -> rest.get("/sessions/" + id).status() == 200);
        assertThat(cluster.hostOf(id)).isEqualTo(host);
    }

    @Test
    @Order(3)
    void viewersComeBackWhenTheHostIsFrozenOrKilledOrStopped() throws Exception {
        String id = create(Samples.sky("#000000"));
        int revision = 1;
        for (int round = 0; round < FAILOVERS; round++) {
            for (String signal : SIGNALS) {
                while (replicas.size() < 2) {
                    replicas.add(cluster.start());
                    Rest.send(new Rest(replicas.get(1)).anonymous("/actuator/health/readiness"));
                }
                failOver(id, signal, ++revision);
            }
        }
        assertThat(cluster.logs().lines().filter(line -> line.startsWith("{")).map(JsonText::parse))
                .anyMatch(line -> line.path("session.id").asString("").equals(id))
                .noneMatch(line -> line.has("error.stack_trace"));
    }

    private static void failOver(String id, String signal, int revision) throws Exception {
        ServerProcess survivor = otherThanHostOf(id);
        ServerProcess host = cluster.hostOf(id).orElseThrow();
        long signalledNanos;
        try (var viewer = new LiveClient(survivor, id).watch(64, 64);
                var direct = new LiveClient(host, id)) {
            viewer.awaitPicture(picture -> true);
            // As in a cluster that has been up for a while, the survivor's spare worker is warm.
            cluster.awaitWorker(survivor);
            assertThat(viewer.edit(Samples.setSky("edit" + revision, "#0000ff")).getRevision())
                    .isEqualTo(revision);
            signalledNanos = System.nanoTime();
            host.signal(signal);
            assertThat(viewer.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(1012);
            try (var again = new LiveClient(survivor, id).watch(64, 64)) {
                assertThat(again.awaitPicture(picture -> true).getRevision()).isEqualTo(revision);
                System.out.printf(
                        "SIG%s of the host: a picture again after %.1f s%n",
                        signal, (System.nanoTime() - signalledNanos) / 1e9);
                assertThat(again.edit(Samples.setSky("edit" + revision, "#0000ff"))
                                .getRevision())
                        .isEqualTo(revision);
            }
            if (signal.equals("STOP")) {
                direct.send(ClientMessage.newBuilder().setEditBatch(Samples.setSky("stale", "#ff0000")));
                host.signal("CONT");
                assertThat(direct.closeCode).succeedsWithin(Rest.PATIENCE).isEqualTo(1012);
                assertThat(new Rest(host)
                                .get("/sessions/" + id)
                                .json()
                                .path("revision")
                                .intValue())
                        .isEqualTo(revision);
            } else {
                host.close();
                replicas.remove(host);
            }
        }
        assertThat(cluster.hostOf(id)).contains(survivor);
    }

    /** Once the sessions of the test before have let go of their workers. */
    private static String create(String effect) throws Exception {
        Rest.await(() -> cluster.jdbc()
                .sql("SELECT bool_and(live_sessions = 0 AND capacity > 0 AND expires_at > now()) FROM replicas")
                .query(Boolean.class)
                .single());
        return new Rest(replicas.get(0)).create(effect);
    }

    private static ServerProcess otherThanHostOf(String id) throws Exception {
        new Rest(replicas.get(0)).get("/sessions/" + id).expect(200);
        return replicas.get(1 - replicas.indexOf(cluster.hostOf(id).orElseThrow()));
    }
}
