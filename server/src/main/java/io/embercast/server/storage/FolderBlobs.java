package io.embercast.server.storage;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Files in a folder, where a key is a path. */
public final class FolderBlobs implements Blobs {
    private final Path root;
    private final Path scratch;

    /** The two folders are on one file system. */
    public FolderBlobs(Path root, Path scratch) {
        this.root = root;
        this.scratch = scratch;
    }

    @Override
    public void put(String key, Path file) throws IOException {
        Path target = root.resolve(key);
        Files.createDirectories(requireNonNull(target.getParent()));
        Path draft = scratch.resolve(Ids.next());
        try {
            DurableFiles.linkOrCopy(file, draft);
            DurableFiles.move(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    @Override
    public boolean contains(String key) {
        return file(key).isPresent();
    }

    @Override
    public Optional<Path> file(String key) {
        return Optional.of(root.resolve(key)).filter(Files::exists);
    }

    @Override
    public boolean copy(String key, Path target) throws IOException {
        try {
            Files.copy(root.resolve(key), target);
            return true;
        } catch (NoSuchFileException missing) {
            if (contains(key)) {
                throw missing;
            }
            return false;
        }
    }

    @Override
    public void delete(String key) throws IOException {
        Files.deleteIfExists(root.resolve(key));
    }

    @Override
    public List<Entry> list(String folder) {
        File[] files = Objects.requireNonNullElse(root.resolve(folder).toFile().listFiles(File::isFile), new File[0]);
        return Stream.of(files)
                .map(file -> new Entry(file.getName(), file.length(), Instant.ofEpochMilli(file.lastModified())))
                .toList();
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        return root.toString();
    }
}
