package io.embercast.server.maintenance;

import static java.util.Objects.requireNonNull;

import io.embercast.server.storage.BlobStoreException;
import io.embercast.server.storage.DatabaseChecks;
import io.embercast.server.storage.Ids;
import io.embercast.server.storage.StoreSettings;
import io.embercast.server.storage.Variables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import software.amazon.awssdk.awscore.exception.AwsServiceException;

/** Tries the stores as a server would use them, and leaves them as they were. */
public final class StoreDoctor {
    private static final long LOW_BYTES = 1L << 30;

    private StoreDoctor() {}

    public static void examine(Map<String, String> environment, Path dataFolder, Consumer<Finding> report) {
        StoreSettings settings;
        try {
            settings = StoreSettings.from(environment);
        } catch (IllegalArgumentException wrong) {
            report.accept(Finding.failed("settings", String.valueOf(wrong.getMessage())));
            return;
        }
        if (settings.postgres() != null
                && new Variables(environment).text("EMBERCAST_TOKEN").isEmpty()) {
            report.accept(new Finding(
                    Finding.Level.WARN, "settings", "EMBERCAST_TOKEN is not set.", "Give every replica the same one."));
        }
        report.accept(folder(dataFolder));
        List<String> assetIds = List.of();
        try {
            DatabaseChecks.Findings found = DatabaseChecks.of(settings, dataFolder);
            report.accept(new Finding(
                    found.risks().isEmpty() ? Finding.Level.OK : Finding.Level.WARN,
                    "database",
                    found.description(),
                    String.join(" ", found.risks())));
            assetIds = found.assetIds();
        } catch (IOException failure) {
            report.accept(Finding.failed("database", String.valueOf(failure.getMessage())));
        }
        report.accept(files(settings, dataFolder, assetIds));
    }

    private static Finding folder(Path dataFolder) {
        Path existing = dataFolder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        try {
            Path trial = Files.createTempFile(existing, "embercast-check", "");
            try {
                Files.write(trial, new byte[1]);
            } finally {
                Files.delete(trial);
            }
            long free = Files.getFileStore(existing).getUsableSpace();
            String fact = String.format(Locale.ROOT, "%s, with %.1f GB free", dataFolder, free / 1e9);
            return free < LOW_BYTES
                    ? new Finding(
                            Finding.Level.WARN,
                            "folder",
                            fact,
                            "Uploads, exports and checkpoints need room. Free some.")
                    : Finding.ok("folder", fact);
        } catch (IOException failure) {
            return Finding.failed(
                    "folder",
                    "Cannot write in " + existing + ".\nGive it to the user " + System.getProperty("user.name")
                            + " and see that it has room, or choose another with --data.");
        }
    }

    private static Finding files(StoreSettings settings, Path dataFolder, List<String> assetIds) {
        try (var bench = new Workbench(settings, dataFolder, Workbench.temporaryFolder())) {
            if (bench.blobs.isRemote()) {
                String key = "checks/" + Ids.next();
                bench.blobs.put(key, Files.writeString(bench.scratch.resolve("check"), key));
                boolean readBack = bench.blobs.file(key).isPresent();
                bench.blobs.delete(key);
                if (!readBack) {
                    return Finding.failed(
                            "files",
                            "A file that was just written is not there.\nThe store must be consistent on read"
                                    + " after write.");
                }
            }
            var missing = new TreeSet<>(assetIds);
            bench.blobs.list("assets").forEach(file -> missing.remove(file.name()));
            if (!missing.isEmpty()) {
                return Finding.failed(
                        "files",
                        missing.size() + " of " + assetIds.size() + " assets are not in " + bench.blobs + ", such as "
                                + missing.first()
                                + ".\nCheck that this is the right place, restore a backup, or upload them again.");
            }
            return Finding.ok("files", bench.blobs + ", with " + assetIds.size() + " assets");
        } catch (IOException failure) {
            return Finding.failed(
                    "files", String.valueOf(failure.getMessage()).replace('\n', ' ') + "\n" + remedyFor(failure));
        }
    }

    private static String remedyFor(IOException failure) {
        if (!(failure instanceof BlobStoreException)) {
            return "See that " + Workbench.temporaryFolder() + " can be written.";
        }
        return switch (failure.getCause() instanceof AwsServiceException answer ? answer.statusCode() : 0) {
            case 0 -> "Check EMBERCAST_S3_ENDPOINT, and that no network policy is in the way.";
            case 404 -> "Make the bucket, or correct EMBERCAST_S3_BUCKET.";
            case 401, 403 ->
                "Check the keys. They must allow s3:GetObject, PutObject, DeleteObject, "
                        + "AbortMultipartUpload and ListBucket.";
            default -> "Check EMBERCAST_S3_REGION and EMBERCAST_S3_ENDPOINT.";
        };
    }
}
