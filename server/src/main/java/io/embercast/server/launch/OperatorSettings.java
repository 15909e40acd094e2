package io.embercast.server.launch;

import io.embercast.server.storage.StoreSettings;
import io.embercast.server.storage.Variables;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What those who run a server for others may set, in the environment.
 *
 * @param replicaHost where other replicas reach this one, or null to have it found
 * @param metricsPort null for no port that serves metrics without a token
 * @param unusedAssetLife null to keep assets until someone deletes them
 */
record OperatorSettings(
        StoreSettings stores,
        @Nullable String replicaHost,
        Duration lease,
        Duration drain,
        @Nullable Integer metricsPort,
        @Nullable Duration unusedAssetLife) {
    private static final int DEFAULT_LEASE_SECONDS = 4;
    private static final int DEFAULT_DRAIN_SECONDS = 20;

    static OperatorSettings from(Map<String, String> environment) {
        var variables = new Variables(environment);
        String logFormat = variables.text(LogLines.FORMAT).orElse("text");
        if (!logFormat.matches("text|json")) {
            throw new IllegalArgumentException(
                    LogLines.FORMAT + " is \"" + logFormat + "\", but it must be text or json.");
        }
        return new OperatorSettings(
                StoreSettings.from(environment),
                variables.text("EMBERCAST_REPLICA_HOST").orElse(null),
                Duration.ofSeconds(
                        variables.number("EMBERCAST_LEASE_SECONDS", 1, 60).orElse(DEFAULT_LEASE_SECONDS)),
                Duration.ofSeconds(
                        variables.number("EMBERCAST_DRAIN_SECONDS", 0, 3600).orElse(DEFAULT_DRAIN_SECONDS)),
                variables.number("EMBERCAST_METRICS_PORT", 1, 65_535).orElse(null),
                variables
                        .number("EMBERCAST_UNUSED_ASSET_DAYS", 1, 36_500)
                        .map(Duration::ofDays)
                        .orElse(null));
    }

    /** Throws if a server with a shared database cannot run as it was asked to. */
    void check(Settings settings, @Nullable Path servedFile) {
        if (stores.postgres() != null && settings.token() == null) {
            throw new IllegalArgumentException("Replicas need one token between them. Set EMBERCAST_TOKEN.");
        }
        if (stores.postgres() != null && servedFile != null) {
            throw new IllegalArgumentException("A server with a shared database cannot follow a file, which other"
                    + " replicas could not read. Upload it instead.");
        }
    }
}
