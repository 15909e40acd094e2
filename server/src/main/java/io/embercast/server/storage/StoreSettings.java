package io.embercast.server.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which stores to use. They come from the environment alone, since they hold secrets.
 *
 * @param postgres null for SQLite in the data folder
 * @param bucket null for files in the data folder
 * @param cacheBytes how much of the bucket to keep on this machine's disk
 */
public record StoreSettings(
        @Nullable PostgresAddress postgres, @Nullable Bucket bucket, long cacheBytes) {
    private static final int DEFAULT_CACHE_MEGABYTES = 20_480;

    public static StoreSettings from(Map<String, String> environment) {
        var variables = new Variables(environment);
        Optional<PostgresAddress> postgres = variables
                .text("EMBERCAST_DATABASE_URL")
                .map(url -> PostgresAddress.parse(
                        url,
                        variables.text("EMBERCAST_DATABASE_USER").orElse(null),
                        variables.text("EMBERCAST_DATABASE_PASSWORD").orElse(null)));
        Optional<Bucket> bucket = variables.text("EMBERCAST_S3_BUCKET").map(path -> Bucket.of(path, variables));
        if (postgres.isPresent() && bucket.isEmpty()) {
            throw new IllegalArgumentException("EMBERCAST_DATABASE_URL is set, but EMBERCAST_S3_BUCKET is not."
                    + " Servers that share a database must share their files too.");
        }
        long cacheMegabytes =
                variables.number("EMBERCAST_CACHE_MEGABYTES", 0, 999_999_999).orElse(DEFAULT_CACHE_MEGABYTES);
        return new StoreSettings(postgres.orElse(null), bucket.orElse(null), cacheMegabytes << 20);
    }

    public Database openDatabase(DataFolder folder) throws IOException {
        return postgres == null ? new Database(folder) : new Database(postgres);
    }

    /** So that a command given the wrong folder makes nothing. */
    public void requireDatabase(Path dataFolder) throws IOException {
        if (postgres == null && !Files.isRegularFile(dataFolder.resolve(DataFolder.DATABASE))) {
            throw new IOException(
                    dataFolder + " is neither a data folder nor a backup: it has no " + DataFolder.DATABASE + ".");
        }
    }

    /** For a command, which takes no lock on the folder. */
    public Database openDatabase(Path dataFolder) throws IOException {
        return postgres == null ? new Database(dataFolder.resolve(DataFolder.DATABASE)) : new Database(postgres);
    }

    /** `scratch` is on the same file system as `dataFolder`. */
    public Blobs openBlobs(Path dataFolder, Path scratch) {
        return bucket == null
                ? new FolderBlobs(dataFolder, scratch)
                : new S3Blobs(bucket, new BlobCache(scratch.resolve("cache"), cacheBytes));
    }
}
