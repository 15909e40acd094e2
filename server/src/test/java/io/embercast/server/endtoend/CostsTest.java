package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.Picture;
import io.embercast.server.testing.OfflineServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Prints the costs that docs/cluster.md sizes a cluster from. They are processor times, which load changes least. */
@EnabledIfSystemProperty(named = "embercast.rounds", matches = ".+", disabledReason = "scripts/soak runs it")
class CostsTest {
    private static final int STARTS = 3;
    private static final int FRAMES = 300;
    private static final int EDITS = 200;

    @TempDir
    Path folder;

    @Test
    void ofStoredSessionsAtTheStart() throws Exception {
        Path none = Files.createDirectory(folder.resolve("none"));
        Path many = Files.createDirectory(folder.resolve("many"));
        new OfflineServer(none.resolve("data")).close();
        DurabilityTest.storeSessions(many.resolve("data"));
        for (int start = 0; start < STARTS; start++) {
            System.out.printf(
                    "A start: %.2f s of processor time with no stored session, %.2f s with %d%n",
                    startSeconds(none), startSeconds(many), DurabilityTest.STORED_SESSIONS);
        }
    }

    private static double startSeconds(Path folder) throws Exception {
        try (var server = new ServerProcess(folder)) {
            double seconds = server.processorTime().toMillis() / 1e3;
            assertThat(server.workers()).hasSize(1);
            return seconds;
        }
    }

    @Test
    void ofASessionThatIsWatchedThroughAnotherReplica() throws Exception {
        try (var cluster = new Cluster(folder, "{}")) {
            List<ServerProcess> both = cluster.startTwo();
            String id = both.get(0).firstSession();
            new Rest(both.get(0)).get("/sessions/" + id).expect(200);
            ServerProcess host = cluster.hostOf(id).orElseThrow();
            ServerProcess front = both.get(1 - both.indexOf(host));

            var rate = new AtomicInteger();
            measure(
                    "An edit",
                    EDITS,
                    host,
                    front,
                    () -> new Rest(front)
                            .call(
                                    "PATCH",
                                    "/sessions/" + id + "/parameters",
                                    "{\"rate\": " + (2000 + rate.incrementAndGet()) + "}")
                            .expect(200));
            try (var viewer = new LiveClient(front, id).watch(1280, 720)) {
                measure("A frame", FRAMES, host, front, () -> viewer.awaitPicture(picture -> true));
                List<Picture> last = viewer.pictures.subList(FRAMES, 2 * FRAMES);
                System.out.printf(
                        "A frame: %.1f kB, %.0f pixels wide%n",
                        last.stream()
                                        .collect(Collectors.averagingInt(
                                                it -> it.getData().size()))
                                / 1e3,
                        last.stream().collect(Collectors.averagingInt(Picture::getWidth)));
                assertThat(cluster.hostOf(id)).contains(host);
            }
        }
    }

    /** After as many again to warm up. What the replicas do meanwhile by themselves is counted in. */
    private static void measure(String name, int count, ServerProcess host, ServerProcess front, Callable<?> step)
            throws Exception {
        var times = new ArrayList<Duration>();
        for (int half = 0; half < 2; half++) {
            for (int done = 0; done < count; done++) {
                step.call();
            }
            times.addAll(List.of(host.processorTime(), front.processorTime()));
        }
        System.out.printf(
                "%s: %.1f ms of processor time in the host, %.1f ms in the replica that forwards it%n",
                name,
                times.get(2).minus(times.get(0)).toMillis() / (double) count,
                times.get(3).minus(times.get(1)).toMillis() / (double) count);
    }
}
