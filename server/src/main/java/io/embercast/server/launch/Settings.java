package io.embercast.server.launch;

import io.embercast.server.access.AllowedOrigins;
import io.embercast.server.workers.WorkerCommand;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to run a server. What few people change comes from the environment.
 *
 * @param port 0 for any that is free
 * @param token null for the one in the data folder
 */
public record Settings(
        String host,
        int port,
        Network network,
        Path dataFolder,
        @Nullable String token,
        Map<String, String> environment) {
    /**
     * What lets phones and other sites in.
     *
     * @param lanAddress null to have it found
     * @param key null where it is in the certificate's file
     */
    public record Network(
            boolean lan,
            @Nullable String lanAddress,
            @Nullable Path certificate,
            @Nullable Path key,
            List<String> origins) {}

    /** Where the XDG Base Directory Specification puts a program's data. */
    public static Path defaultDataFolder(Map<String, String> environment) {
        Path base = Path.of(environment.getOrDefault("XDG_DATA_HOME", ""));
        if (!base.isAbsolute()) {
            base = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), ".local", "share");
        }
        return base.resolve("embercast");
    }

    List<String> allowedHosts() {
        return words("EMBERCAST_ALLOWED_HOSTS");
    }

    AllowedOrigins allowedOrigins() {
        return AllowedOrigins.of(Stream.concat(network.origins().stream(), words("EMBERCAST_ALLOWED_ORIGINS").stream())
                .toList());
    }

    List<String> workerJavaOptions() {
        return WorkerCommand.optionsIn(environment);
    }

    private List<String> words(String name) {
        return Pattern.compile("[\\s,]+")
                .splitAsStream(environment.getOrDefault(name, ""))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Leaves out the token and the environment. */
    @Override
    public String toString() {
        return "Settings[" + host + ":" + port + ", " + dataFolder + "]";
    }
}
