package io.embercast.server.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.storage.Blocking;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.StoreSettings;
import io.embercast.server.testing.Cable;
import io.embercast.server.testing.Chart;
import io.embercast.server.testing.Services;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Replicas on loopback with stores of their own, set up as the chart would. Their database can be unplugged. */
final class Cluster implements AutoCloseable {
    final Cable toDatabase;

    private final Map<String, String> environment;
    private final Map<ServerProcess, Integer> metricsPorts = new ConcurrentHashMap<>();
    private final Path folder;
    private final JdbcClient jdbc;
    private final Database database;
    private final List<ServerProcess> started = new CopyOnWriteArrayList<>();

    /** `values` are the chart's, in YAML. */
    Cluster(Path folder, String values) throws Exception {
        this.folder = folder;
        Map<String, String> stores = Services.get().freshStores();
        database = new Database(StoreSettings.from(stores).postgres());
        jdbc = database.jdbc();
        toDatabase = new Cable(Services.get().postgres);
        stores.compute("EMBERCAST_DATABASE_URL", (name, url) -> toDatabase.inPlaceOf(url));
        environment = Chart.render(Chart.valuesFor(stores), values).environment();
        assertThat(environment).containsAllEntriesOf(stores);
    }

    ServerProcess start() {
        try {
            // Pods have an address each, and these share one.
            int metricsPort = Services.freePort();
            var own = new HashMap<>(environment);
            own.replace("EMBERCAST_METRICS_PORT", Integer.toString(metricsPort));
            var replica = new ServerProcess(Files.createTempDirectory(folder, "replica"), own);
            started.add(replica);
            metricsPorts.put(replica, metricsPort);
            return replica;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Until its first worker has said what it draws with. */
    void awaitWorker(ServerProcess replica) throws Exception {
        Rest.await(() -> metricsOf(replica).matches("(?s).*\nembercast_renderer_software [01].*"));
    }

    /** As Prometheus gets them. */
    String metricsOf(ServerProcess replica) throws IOException, InterruptedException {
        URI page = URI.create("http://127.0.0.1:" + metricsPorts.get(replica) + "/metrics");
        return Rest.send(HttpRequest.newBuilder(page)).expect(200).text();
    }

    /** Both at once, so that they race to set up the database. */
    List<ServerProcess> startTwo() {
        var first = CompletableFuture.supplyAsync(this::start, Blocking.PATIENT_EXECUTOR);
        return List.of(start(), first.join());
    }

    /** By the database's word. */
    Optional<ServerProcess> hostOf(String sessionId) {
        return jdbc.sql("SELECT port FROM sessions s JOIN replicas r ON r.id = s.replica_id WHERE s.id = ?")
                .param(sessionId)
                .query(Integer.class)
                .optional()
                .flatMap(port -> started.stream()
                        .filter(it -> it.signInLink.getPort() == port)
                        .reduce((older, newer) -> newer));
    }

    JdbcClient jdbc() {
        return jdbc;
    }

    String logs() {
        return started.stream().map(ServerProcess::log).collect(Collectors.joining("--\n"));
    }

    @Override
    public void close() throws IOException, InterruptedException {
        for (ServerProcess replica : started) {
            replica.killAtOnce();
        }
        toDatabase.close();
        database.close();
    }
}
