package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.embercast.graph.document.Effect;
import io.embercast.server.testing.OfflineServer;
import io.embercast.server.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** `scripts/soak` runs these for 100 rounds. The quick suite's one kill in a storm is in {@link RecoveryTest}. */
class DurabilityTest {
    private static final int ROUNDS = Integer.getInteger("embercast.rounds", 1);
    static final int STORED_SESSIONS = 1000;

    /** No one watches a storm, and each start is quicker if its worker exits at once. */
    private static final Map<String, String> NO_WORKERS = Map.of("EMBERCAST_WORKER_JAVA_OPTIONS", "-version");

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    @EnabledIfSystemProperty(named = "embercast.rounds", matches = ".+", disabledReason = "scripts/soak runs it")
    void aKilledServerLosesNoAcknowledgedEditAndAppliesNoneTwice() throws Exception {
        Storm storm = null;
        for (int round = 0; round <= ROUNDS; round++) {
            try (var server = new ServerProcess(folder, NO_WORKERS)) {
                storm = storm == null ? new Storm(new Rest(server), server.firstSession()) : storm;
                storm.check(new Rest(server));
                if (round < ROUNDS) {
                    storm.killAfter(20 + random.nextInt(80), List.of(server), server);
                }
            }
        }
        System.out.printf("SQLite: %d kills, %d edits, none lost or repeated%n", ROUNDS, storm.acknowledged());
    }

    @Test
    @EnabledIfSystemProperty(named = "embercast.rounds", matches = ".+", disabledReason = "scripts/soak runs it")
    void norDoesAKilledReplica() throws Exception {
        try (var cluster = new Cluster(folder, "settings: {EMBERCAST_WORKER_JAVA_OPTIONS: -version}")) {
            ServerProcess survivor = cluster.start();
            String id = survivor.firstSession();
            var storm = new Storm(new Rest(survivor), id);
            for (int round = 0; round < ROUNDS; round++) {
                List<ServerProcess> both = List.of(survivor, cluster.start());
                storm.check(new Rest(survivor));
                ServerProcess host = cluster.hostOf(id).orElseThrow();
                storm.killAfter(20 + random.nextInt(80), both, host);
                survivor = both.get(1 - both.indexOf(host));
            }
            storm.check(new Rest(survivor));
            System.out.printf("PostgreSQL: %d kills, %d edits, none lost or repeated%n", ROUNDS, storm.acknowledged());
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "embercast.rounds", matches = ".+", disabledReason = "scripts/soak runs it")
    void exportsSpreadOverReplicasAndOutliveThem() throws Exception {
        try (var cluster = new Cluster(folder, "{}")) {
            List<ServerProcess> replicas = cluster.startTwo();
            var rest = new Rest(replicas.get(0));
            String route = "/sessions/" + rest.create(Samples.sky("#00ff00")) + "/exports";
            String movie = "{\"format\": \"mp4\", \"size\": \"320x180\", \"duration\": 20}";
            List<String> exports = List.of(
                    route + "/" + rest.call("POST", route, movie).expect(202).id(),
                    route + "/" + rest.call("POST", route, movie).expect(202).id());
            Rest.await(() -> replicas.stream().allMatch(replica -> replica.log().contains("Started export")));
            replicas.get(1).killAtOnce();
            for (String export : exports) {
                Rest.await(
                        () -> rest.get(export).json().path("state").asString("").matches("done|failed"));
                assertThat(rest.get(export + "/file").expect(200).text()).contains("ftyp", "moov");
            }
            assertThat(cluster.jdbc()
                            .sql("SELECT attempt FROM runs")
                            .query(Integer.class)
                            .list())
                    .containsExactlyInAnyOrder(1, 2);
        }
    }

    @Test
    void aFullDiskRefusesEditsWhileThePictureGoesOnAndStoredSessionsCostNothing() throws Exception {
        Path seed = folder.resolve("seed");
        storeSessions(seed);
        Path data = Files.createDirectory(folder.resolve("data"));
        // The small disk is in a mount namespace of the server's own, so it goes when the server does.
        List<String> onSmallDisk = List.of(
                "unshare",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=16m tmpfs \"$0\" && cp \"$1\" \"$0\" && shift && exec \"$@\"",
                data.toString(),
                seed.resolve("embercast.db").toString());
        Process trial = new ProcessBuilder(
                        Stream.concat(onSmallDisk.stream(), Stream.of("true")).toList())
                .start();
        assumeTrue(trial.waitFor() == 0, "This machine lets no one make a mount namespace.");

        try (var server = new ServerProcess(onSmallDisk, folder, Map.of())) {
            var rest = new Rest(server);
            List<JsonNode> listed = rest.get("/sessions").json().valueStream().toList();
            assertThat(listed).hasSize(STORED_SESSIONS + 1);
            assertThat(rest.metric("embercast_sessions_hosted")).isEqualTo(1);
            assertThat(server.workers()).hasSize(1);

            String id = listed.get(STORED_SESSIONS / 2).path("id").stringValue();
            try (var viewer = new LiveClient(server, id).watch(64, 64)) {
                viewer.awaitPicture(picture -> true);
                Path filler = server.asItSees(data.resolve("filler"));
                assertThatThrownBy(() -> Files.write(filler, new byte[17 << 20]))
                        .hasMessageContaining("No space");
                var batch = new AtomicInteger();
                Rest.await(() -> viewer.edit(Samples.setSky("fill" + batch.incrementAndGet(), "#ff0000"))
                                .getProblemsCount()
                        > 0);
                assertThat(viewer.edit(Samples.setSky("more", "#ff0000"))
                                .getProblems(0)
                                .getMessage())
                        .contains("not applied", "disk is full");
                assertThat(rest.upload(Map.of("paint.png", Samples.png(0))).expectProblem(503, "storage-failed"))
                        .contains("disk is full");
                double time = viewer.awaitPicture(picture -> true).getTimeSeconds();
                assertThat(viewer.awaitPicture(picture -> picture.getTimeSeconds() > time + 0.5)
                                .getRevision())
                        .isEqualTo(batch.get());

                Files.delete(filler);
                assertThat(viewer.edit(Samples.setSky("more", "#00ff00")).getRevision())
                        .isEqualTo(batch.get() + 1);
            }
        }
    }

    static void storeSessions(Path data) throws IOException {
        try (var offline = new OfflineServer(data)) {
            Effect sky = OfflineServer.effect(Samples.flickeringSky());
            offline.database.inTransaction(
                    () -> IntStream.range(0, STORED_SESSIONS).forEach(count -> offline.sessions.create(sky)));
        }
    }
}
