package io.embercast.server.cli;

import io.embercast.server.launch.Settings;
import io.embercast.server.storage.StoreSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The stores that a command works on: the same that `serve` would, with the same environment and `--data`. */
final class StoreOptions {
    static final String FOOTER =
            "%nThe stores are the data folder's, unless EMBERCAST_DATABASE_URL or EMBERCAST_S3_BUCKET is set.";

    @Option(names = "--data", paramLabel = "DIR", description = "The server's data folder. Default: as for serve.")
    private @Nullable Path data;

    Path dataFolder() {
        return (data == null ? Settings.defaultDataFolder(System.getenv()) : data)
                .toAbsolutePath()
                .normalize();
    }

    StoreSettings settings() {
        return StoreSettings.from(System.getenv());
    }
}
