package io.embercast.server.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import org.springframework.util.FileSystemUtils;

/** The folder that holds all of a server's state. One server at a time may have it open. */
public final class DataFolder implements AutoCloseable {
    public static final String DATABASE = "embercast.db";
    public static final String TOKEN = "token";
    public static final String DEVICES = "devices";
    public static final String BACKUP_MARK = "embercast-backup";

    private static final int TOKEN_BYTES = 24;

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Makes the folder if need be, locks it, and clears away what the last server left half done. */
    public static DataFolder open(Path path) throws IOException {
        Path root = path.toAbsolutePath().normalize();
        createPrivately(root);
        var folder = new DataFolder(root, FileChannel.open(root.resolve("lock"), CREATE, WRITE));
        if (folder.lock.tryLock() == null) {
            folder.close();
            throw new IOException("Another Embercast server is using the data folder " + root
                    + ". Stop it, or give this one a folder of its own with --data.");
        }
        // A backup that is served is one no longer, and the next must not overwrite it.
        Files.deleteIfExists(root.resolve(BACKUP_MARK));
        FileSystemUtils.deleteRecursively(folder.scratch());
        for (Path part : List.of(root.resolve("assets"), folder.thumbnails(), folder.uploads(), folder.checkpoints())) {
            Files.createDirectories(part);
        }
        return folder;
    }

    public static void createPrivately(Path root) throws IOException {
        if (Files.isDirectory(root)) {
            return;
        }
        try {
            Files.createDirectories(
                    root, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException inTheWay) {
            throw new IOException(inTheWay.getFile() + " is a file, so it cannot hold the data folder.", inTheWay);
        }
    }

    /** The token kept in this folder, which is made on first use and readable by its owner alone. */
    public String token() throws IOException {
        Path file = root.resolve(TOKEN);
        String kept = Files.exists(file) ? Files.readString(file).strip() : "";
        if (!kept.isEmpty()) {
            return kept;
        }
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        String token = HexFormat.of().formatHex(random);
        // A temporary file is born with mode 0600.
        Path draft = Files.writeString(Files.createTempFile(scratch(), "token", ""), token + "\n");
        DurableFiles.move(draft, file);
        return token;
    }

    public Path root() {
        return root;
    }

    public Path database() {
        return root.resolve(DATABASE);
    }

    /** The user's own device profiles. The server only reads it. */
    public Path devices() {
        return root.resolve(DEVICES);
    }

    public Path shaderCache() {
        return root.resolve("shader-cache");
    }

    public Path thumbnails() {
        return root.resolve("thumbnails");
    }

    /** Emptied at each start. It is not named `tmp`, which a folder given as --data may already hold. */
    public Path scratch() {
        return root.resolve("embercast-scratch");
    }

    public Path uploads() {
        return scratch().resolve("uploads");
    }

    public Path runs() {
        return scratch().resolve("runs");
    }

    public Path checkpoints() {
        return scratch().resolve("checkpoints");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
