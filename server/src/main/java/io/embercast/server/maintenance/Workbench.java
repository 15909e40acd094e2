package io.embercast.server.maintenance;

import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** The stores as a command sees them, with a scratch folder of its own. It takes no lock, so a server may be running. */
final class Workbench implements AutoCloseable {
    final Path scratch;
    final Blobs blobs;

    /** The scratch folder is made in `scratchParent`, which must be the data folder if files are to be put there. */
    Workbench(StoreSettings settings, Path dataFolder, Path scratchParent) throws IOException {
        scratch = Files.createTempDirectory(scratchParent, "embercast-scratch-");
        blobs = settings.openBlobs(dataFolder, scratch);
    }

    static Path temporaryFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    @Override
    public void close() throws IOException {
        blobs.close();
        FileSystemUtils.deleteRecursively(scratch);
    }
}
