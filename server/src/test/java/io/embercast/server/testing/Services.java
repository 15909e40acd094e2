package io.embercast.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.server.storage.Ids;
import io.embercast.server.storage.StoreSettings;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import software.amazon.awssdk.services.s3.S3Client;

/**
 * One PostgreSQL and one S3Proxy for all tests. They are containers where a Docker engine answers, and otherwise
 * Debian's PostgreSQL and S3Proxy's jar, on loopback.
 */
public final class Services {
    public static final String PASSWORD = "p@ss word+/1";

    private static final String USER = "embercast";
    private static final String LOOPBACK = "127.0.0.1";
    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final Map<String, String> S3_SETTINGS = Map.of(
            "s3proxy.authorization", "aws-v2-or-v4",
            "s3proxy.identity", USER,
            "s3proxy.credential", PASSWORD,
            "jclouds.provider", "transient",
            "jclouds.identity", "none",
            "jclouds.credential", "none");

    private static Services running;

    public final InetSocketAddress postgres;
    public final InetSocketAddress s3;

    private Services(InetSocketAddress postgres, InetSocketAddress s3) {
        this.postgres = postgres;
        this.s3 = s3;
    }

    public static synchronized Services get() throws Exception {
        if (running == null) {
            running = hasDocker() ? inContainers() : onLoopback();
        }
        return running;
    }

    /** Nothing is asked unless an engine's address is set, or its socket exists. */
    public static boolean hasDocker() {
        boolean likely = System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
        return likely && DockerClientFactory.instance().isDockerAvailable();
    }

    /** The environment of a server with a new database and a new bucket. */
    public Map<String, String> freshStores() throws Exception {
        String name = "test" + Ids.next();
        try (var connection = DriverManager.getConnection("jdbc:" + databaseUrl(postgres, "postgres"), USER, PASSWORD);
                var statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name);
        }
        var environment = new HashMap<>(Map.of(
                "EMBERCAST_DATABASE_URL",
                databaseUrl(postgres, name),
                "EMBERCAST_DATABASE_USER",
                USER,
                "EMBERCAST_DATABASE_PASSWORD",
                PASSWORD,
                "EMBERCAST_S3_BUCKET",
                name + "/team",
                "EMBERCAST_S3_ENDPOINT",
                "http://" + s3.getHostString() + ":" + s3.getPort(),
                "EMBERCAST_S3_REGION",
                "us-east-1",
                "EMBERCAST_S3_ACCESS_KEY",
                USER,
                "EMBERCAST_S3_SECRET_KEY",
                PASSWORD,
                "EMBERCAST_TOKEN",
                "the-team's-token"));
        try (S3Client client = StoreSettings.from(environment).bucket().connect()) {
            client.createBucket(bucket -> bucket.bucket(name));
        }
        return environment;
    }

    private static String databaseUrl(InetSocketAddress server, String name) {
        return "postgresql://" + server.getHostString() + ":" + server.getPort() + "/" + name;
    }

    /** Testcontainers removes them when the JVM ends. */
    private static Services inContainers() {
        GenericContainer<?> database = new GenericContainer<>("postgres:17-alpine")
                .withEnv(Map.of("POSTGRES_USER", USER, "POSTGRES_PASSWORD", PASSWORD))
                .withExposedPorts(5432)
                .waitingFor(Wait.forLogMessage(".*ready to accept connections.*", 2));
        GenericContainer<?> files = new GenericContainer<>("andrewgaul/s3proxy").withExposedPorts(80);
        S3_SETTINGS.forEach(
                (name, value) -> files.withEnv(name.toUpperCase(Locale.ROOT).replace('.', '_'), value));
        database.start();
        files.start();
        return new Services(
                new InetSocketAddress(database.getHost(), database.getFirstMappedPort()),
                new InetSocketAddress(files.getHost(), files.getFirstMappedPort()));
    }

    private static Services onLoopback() throws Exception {
        Path folder = Files.createTempDirectory("embercast-services");
        var programs = new CopyOnWriteArrayList<Process>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            programs.forEach(Process::destroy);
            programs.forEach(program -> program.onExit()
                    .completeOnTimeout(program, 2, TimeUnit.SECONDS)
                    .join());
            programs.forEach(Process::destroyForcibly);
            FileSystemUtils.deleteRecursively(folder.toFile());
        }));
        var services = new Services(freeAddress(), freeAddress());
        programs.add(startS3(folder, services.s3.getPort()));
        programs.add(startPostgres(folder, services.postgres.getPort()));
        awaitLine(programs.get(0), folder.resolve("s3.log"), "Started Server");
        awaitLine(programs.get(1), folder.resolve("postgres.log"), "ready to accept connections");
        return services;
    }

    private static Process startS3(Path folder, int port) throws IOException {
        var lines = new ArrayList<>(List.of("s3proxy.endpoint=http://" + LOOPBACK + ":" + port));
        S3_SETTINGS.forEach((name, value) -> lines.add(name + "=" + value));
        Path settings = Files.write(folder.resolve("s3.properties"), lines);
        Path jar = Path.of(System.getProperty("embercast.root"), "server/target/s3proxy.jar");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return start(
                folder,
                "s3",
                List.of(
                        java,
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        jar.toString(),
                        "--properties",
                        settings.toString()));
    }

    private static Process startPostgres(Path folder, int port) throws Exception {
        File[] versions =
                new File("/usr/lib/postgresql").listFiles(version -> new File(version, "bin/initdb").exists());
        assertThat(versions)
                .as("Debian's package postgresql, which scripts/test installs")
                .isNotEmpty();
        Path password = Files.writeString(folder.resolve("password"), PASSWORD);
        String asUser = "";
        // PostgreSQL will not run as root.
        if (System.getProperty("user.name").equals("root")) {
            var postgres =
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres");
            Files.setOwner(folder, postgres);
            Files.setOwner(password, postgres);
            asUser = "setpriv --reuid=postgres --regid=postgres --clear-groups ";
        }
        String script = """
                %1$s/initdb -D db -U %2$s --pwfile=password -A scram-sha-256 -E UTF8 --no-locale --no-sync &&
                exec %1$s/postgres -D db -h %3$s -p %4$d -k '' -c fsync=off
                """.formatted(asUser + versions[0] + "/bin", USER, LOOPBACK, port);
        return start(folder, "postgres", List.of("sh", "-c", script));
    }

    private static Process start(Path folder, String name, List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile())
                .start();
    }

    private static void awaitLine(Process program, Path log, String words) throws Exception {
        long deadlineNanos = System.nanoTime() + START_LIMIT.toNanos();
        while (!Files.readString(log).contains(words)) {
            assertThat(program.isAlive() && System.nanoTime() < deadlineNanos)
                    .as(Files.readString(log))
                    .isTrue();
            Thread.sleep(50);
        }
    }

    private static InetSocketAddress freeAddress() throws IOException {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), freePort());
    }

    public static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
