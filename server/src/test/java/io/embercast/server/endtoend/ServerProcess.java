package io.embercast.server.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.embercast.server.cli.Embercast;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** `embercast serve` in a JVM of its own, on a free port, with real workers. */
final class ServerProcess implements AutoCloseable {
    final URI signInLink;
    final String token;
    final Path data;

    private final Process process;
    private final Path log;

    /** Keeps its data in `data` under the folder. */
    ServerProcess(Path folder, String... arguments) throws IOException {
        this(folder, Map.of(), arguments);
    }

    ServerProcess(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        this(List.of(), folder, environment, arguments);
    }

    /** `wrapper` is a command that becomes the one which follows it. */
    ServerProcess(List<String> wrapper, Path folder, Map<String, String> environment, String... arguments)
            throws IOException {
        log = Files.createTempFile(folder, "server", ".log");
        data = folder.resolve("data");
        var command = new ArrayList<>(wrapper);
        command.addAll(embercast());
        command.addAll(List.of("serve", "--port=0", "--data=" + data));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).redirectError(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("EMBERCAST_"));
        builder.environment().put("EMBERCAST_MAX_UPLOAD_MEGABYTES", "2");
        // Sizes and keyframes must not depend on how busy the machine is.
        builder.environment().put("EMBERCAST_ADAPT_TO_NETWORK", "false");
        builder.environment().put("EMBERCAST_MAX_FRAME_MILLISECONDS", "0");
        builder.environment().put("EMBERCAST_MAX_FRAMES_PER_SECOND", "20");
        // These JVMs are too short-lived to repay the optimising compiler.
        builder.environment().put("EMBERCAST_WORKER_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
        builder.environment().put("EMBERCAST_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
        builder.environment().remove("DISPLAY");
        builder.environment().putAll(environment);
        process = builder.start();
        String line = process.inputReader(UTF_8).readLine();
        if (line == null) {
            throw new IOException("The server did not start: " + log());
        }
        signInLink = URI.create(line);
        String query = signInLink.getQuery();
        token = query == null ? environment.get("EMBERCAST_TOKEN") : query.substring("token=".length());
    }

    /** scripts/test names the launcher, whose build is up to date then, and starts in half the time. */
    private static List<String> embercast() {
        String launcher = System.getProperty("embercast.launcher");
        return launcher != null
                ? List.of(launcher)
                : List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Embercast.class.getName());
    }

    URI at(String path) {
        return signInLink.resolve(path);
    }

    /** The session that the link opens. */
    String firstSession() {
        return signInLink.getPath().substring("/sessions/".length());
    }

    List<ProcessHandle> workers() {
        return process.children().toList();
    }

    /** The processor time that it has used, without its workers'. */
    Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    ProcessHandle oldestWorker() {
        return process.children()
                .min(Comparator.comparing(worker -> worker.info().startInstant().orElse(Instant.MAX)))
                .orElseThrow();
    }

    String log() {
        try {
            return Files.readString(log);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Whether anything followed the link on stdout. */
    boolean hasPrintedMore() throws IOException {
        return process.inputReader(UTF_8).ready();
    }

    /** A path in the server's own mount namespace. */
    Path asItSees(Path path) {
        return Path.of("/proc/" + process.pid() + "/root" + path);
    }

    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    void killAtOnce() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    @Override
    public void close() throws InterruptedException {
        List<ProcessHandle> workers = process.isAlive() ? workers() : List.of();
        process.destroy();
        if (!process.waitFor(20, TimeUnit.SECONDS)) {
            killAtOnce();
        }
        workers.forEach(ProcessHandle::destroyForcibly);
    }
}
