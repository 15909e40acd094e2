package io.embercast.server.maintenance;

import io.embercast.server.assets.Assets;
import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.DataFolder;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.DurableFiles;
import io.embercast.server.storage.FolderBlobs;
import io.embercast.server.storage.Sha256;
import io.embercast.server.storage.Snapshots;
import io.embercast.server.storage.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A backup is a data folder: it can be served as it is, and any data folder can be restored as a backup can. */
public final class Backups {
    private static final StoreSettings FOLDER = StoreSettings.from(Map.of());

    /** `copiedAssets` leaves out those that were there already. `lostAssets` have a row and no sound file. */
    public record Report(int sessions, int assets, int copiedAssets, List<String> lostAssets) {}

    private Backups() {}

    /** Makes a backup, or brings one up to date. Until it is whole, the one before stays usable. */
    public static Report save(StoreSettings settings, Path dataFolder, Path backup) throws IOException {
        settings.requireDatabase(dataFolder);
        prepare(backup);
        try (var source = new Workbench(settings, dataFolder, backup)) {
            Path snapshot = source.scratch.resolve(DataFolder.DATABASE);
            Snapshots.take(settings, dataFolder, snapshot);
            var target = new FolderBlobs(backup, source.scratch);
            Report report = copyAssets(snapshot, source.blobs, target, source.scratch);
            Set<String> named = Set.copyOf(Snapshots.column(snapshot, "assets", "id"));
            if (settings.postgres() == null) {
                copyOwnFiles(dataFolder, backup);
            }
            DurableFiles.move(snapshot, backup.resolve(DataFolder.DATABASE));
            for (Blobs.Entry file : target.list("assets")) {
                if (!named.contains(file.name())) {
                    target.delete(Assets.keyOf(file.name()));
                }
            }
            return report;
        }
    }

    private static void prepare(Path backup) throws IOException {
        DataFolder.createPrivately(backup);
        try (Stream<Path> files = Files.list(backup)) {
            if (!Files.exists(backup.resolve(DataFolder.BACKUP_MARK))
                    && files.findAny().isPresent()) {
                throw new IOException(backup + " is neither empty nor a backup, so nothing was written to it.");
            }
        }
        Files.writeString(
                backup.resolve(DataFolder.BACKUP_MARK), "`embercast backup` made this folder, and may overwrite it.\n");
    }

    /** Files go first, so the database never names one that is not there. */
    public static Report restore(Path backup, StoreSettings settings, Path dataFolder, boolean replace)
            throws IOException {
        FOLDER.requireDatabase(backup);
        if (settings.postgres() != null) {
            return restore(backup, settings, dataFolder, replace, Workbench.temporaryFolder());
        }
        // A server that is alone would not notice, and so must not be running.
        try (DataFolder locked = DataFolder.open(dataFolder)) {
            Report report = restore(backup, settings, dataFolder, replace, locked.scratch());
            copyOwnFiles(backup, dataFolder);
            return report;
        }
    }

    private static Report restore(Path backup, StoreSettings settings, Path dataFolder, boolean replace, Path scratch)
            throws IOException {
        try (var target = new Workbench(settings, dataFolder, scratch)) {
            Path snapshot = target.scratch.resolve(DataFolder.DATABASE);
            Snapshots.take(FOLDER, backup, snapshot);
            Snapshots.upgrade(snapshot);
            try (Database database = settings.openDatabase(dataFolder)) {
                if (!replace && isUsed(database)) {
                    throw new IOException("The stores hold sessions or assets already, so nothing was restored. Add "
                            + "--replace to lose them.");
                }
            }
            Report report = copyAssets(snapshot, new FolderBlobs(backup, target.scratch), target.blobs, target.scratch);
            Snapshots.load(snapshot, settings, dataFolder);
            return report;
        }
    }

    /** The example that a server opens at its first start does not count until it is edited. */
    private static boolean isUsed(Database database) {
        return !database.jdbc()
                .sql("SELECT id FROM sessions WHERE origin IS NULL OR revision > 1 UNION ALL SELECT id"
                        + " FROM assets LIMIT 1")
                .query()
                .singleColumn()
                .isEmpty();
    }

    private static Report copyAssets(Path snapshot, Blobs source, Blobs target, Path scratch) throws IOException {
        List<String> ids = Snapshots.column(snapshot, "assets", "id");
        Set<String> there =
                target.list("assets").stream().map(Blobs.Entry::name).collect(Collectors.toSet());
        var lost = new ArrayList<String>();
        int copied = 0;
        for (String id : ids) {
            if (there.contains(id)) {
                continue;
            }
            if (Assets.ID.matcher(id).matches() && copyAsset(id, source, target, scratch.resolve(id))) {
                copied++;
            } else {
                lost.add(id);
            }
        }
        return new Report(Snapshots.column(snapshot, "sessions", "id").size(), ids.size(), copied, lost);
    }

    /** A local file goes to a bucket from where it is, since a pod may have little room for a copy. */
    private static boolean copyAsset(String id, Blobs source, Blobs target, Path draft) throws IOException {
        String key = Assets.keyOf(id);
        try {
            Optional<Path> file = target.isRemote() ? source.file(key) : Optional.of(draft);
            if (file.isEmpty()
                    || (!target.isRemote() && !source.copy(key, draft))
                    || !Sha256.of(file.get()).equals(id)) {
                return false;
            }
            target.put(key, file.get());
            return true;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The token signs links and sign-ins, so they keep working. */
    private static void copyOwnFiles(Path from, Path to) throws IOException {
        if (Files.exists(from.resolve(DataFolder.TOKEN))) {
            Files.copy(
                    from.resolve(DataFolder.TOKEN),
                    to.resolve(DataFolder.TOKEN),
                    StandardCopyOption.REPLACE_EXISTING,
                    StandardCopyOption.COPY_ATTRIBUTES);
        }
        if (Files.isDirectory(from.resolve(DataFolder.DEVICES))) {
            FileSystemUtils.copyRecursively(from.resolve(DataFolder.DEVICES), to.resolve(DataFolder.DEVICES));
        }
    }
}
