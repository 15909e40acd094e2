package io.embercast.server.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * What some files looked like at one moment. Comparing stamps sees a save by rename, a save through a symbolic link
 * and a save on a network share, of which the kernel's own notices can each miss one.
 */
record FileStamps(Map<Path, Map<String, Object>> byPath) {
    static FileStamps of(Collection<Path> files) {
        var stamps = new HashMap<Path, Map<String, Object>>();
        files.forEach(file -> stamps.put(file, stampOf(file)));
        return new FileStamps(Map.copyOf(stamps));
    }

    FileStamps again() {
        return of(byPath.keySet());
    }

    /** Adds files, and keeps the older stamp of one that is already here. */
    FileStamps and(Collection<Path> more) {
        var stamps = new HashMap<>(of(more).byPath());
        stamps.putAll(byPath);
        return new FileStamps(Map.copyOf(stamps));
    }

    private static Map<String, Object> stampOf(Path file) {
        try {
            return Files.readAttributes(file, "lastModifiedTime,size,fileKey");
        } catch (IOException absent) {
            return Map.of();
        }
    }
}
