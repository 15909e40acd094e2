package io.embercast.server.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Files that never change, under keys such as `assets/ID`. A file is there whole or not at all. Methods wait. */
public interface Blobs extends AutoCloseable {
    record Entry(String name, long bytes, Instant storedAt) {}

    /** Once this returns, the content survives a crash. The file stays where it is, and must not change afterwards. */
    void put(String key, Path file) throws IOException;

    boolean contains(String key) throws IOException;

    /** A file on this machine to read the content from. It stays for as long as it is asked for now and then. */
    Optional<Path> file(String key) throws IOException;

    /** Writes the content to a new file, and says whether there was any. */
    boolean copy(String key, Path target) throws IOException;

    /** Does nothing if there is no such file. */
    void delete(String key) throws IOException;

    /** What is under `FOLDER/`, by the rest of the key. */
    List<Entry> list(String folder) throws IOException;

    /** Whether it is on another machine. */
    boolean isRemote();

    @Override
    void close();
}
