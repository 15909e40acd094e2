package io.embercast.server.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Copies of remote files, since workers read only from the disk. Past its size, those longest unused go. */
final class BlobCache {
    /** A file that was asked for this lately may be in a worker's hands, so it stays even in a cache that is full. */
    static final Duration IN_USE = Duration.ofMinutes(10);

    interface Source {
        /** Says whether there was anything to write. */
        boolean writeTo(Path file) throws IOException;
    }

    /** Its lock is held while it is filled, so that two who ask at once fetch once. */
    private static final class Slot {
        final Path file;
        volatile long bytes;
        volatile long usedNanos;

        Slot(Path file) {
            this.file = file;
        }
    }

    private final Path folder;
    private final long maxBytes;
    private final LongSupplier nanoClock;
    private final Map<String, Slot> slots = new HashMap<>();

    BlobCache(Path folder, long maxBytes) {
        this(folder, maxBytes, System::nanoTime);
    }

    BlobCache(Path folder, long maxBytes, LongSupplier nanoClock) {
        this.folder = folder;
        this.maxBytes = maxBytes;
        this.nanoClock = nanoClock;
    }

    Optional<Path> get(String key, Source source) throws IOException {
        Slot slot = use(key);
        synchronized (slot) {
            if (Files.exists(slot.file)) {
                return Optional.of(slot.file);
            }
            Files.createDirectories(requireNonNull(slot.file.getParent()));
            Path draft = folder.resolve(Ids.next());
            try {
                if (!source.writeTo(draft)) {
                    return Optional.empty();
                }
                slot.bytes = Files.size(Files.move(draft, slot.file));
            } finally {
                Files.deleteIfExists(draft);
                keep(key, slot);
            }
        }
        return Optional.of(slot.file);
    }

    synchronized void forget(String key) throws IOException {
        slots.remove(key);
        Files.deleteIfExists(folder.resolve(key));
    }

    private synchronized Slot use(String key) {
        Slot slot = slots.computeIfAbsent(key, unused -> new Slot(folder.resolve(key)));
        slot.usedNanos = nanoClock.getAsLong();
        return slot;
    }

    private synchronized void keep(String key, Slot filled) throws IOException {
        long now = nanoClock.getAsLong();
        filled.usedNanos = now;
        slots.put(key, filled);
        long bytes = slots.values().stream().mapToLong(slot -> slot.bytes).sum();
        List<String> oldestFirst = slots.keySet().stream()
                .sorted(Comparator.comparingLong(name -> requireNonNull(slots.get(name)).usedNanos - now))
                .toList();
        for (String name : oldestFirst) {
            Slot slot = requireNonNull(slots.get(name));
            if (now - slot.usedNanos > IN_USE.toNanos() && (bytes > maxBytes || slot.bytes == 0)) {
                bytes -= slot.bytes;
                forget(name);
            }
        }
    }
}
