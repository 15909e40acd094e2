package io.embercast.engine.worker;

import io.embercast.engine.playback.Playback;
import io.embercast.engine.state.Snapshot;
import io.embercast.engine.state.SnapshotFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Keeps a recent state on disk for the next worker, at a cost of at most a twentieth of the render thread's time. */
final class CheckpointWriter {
    private static final long SHORTEST_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Path file;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> new Thread(task, "checkpoint"));
    private Future<?> writing = CompletableFuture.completedFuture(null);
    private long dueNanos = System.nanoTime() + SHORTEST_NANOS;
    private double savedSeconds = Double.NaN;

    CheckpointWriter(Path file) {
        this.file = file;
    }

    /** Says that the state has changed, though its time may not have. */
    void expire() {
        savedSeconds = Double.NaN;
    }

    boolean isUpToDate(Playback playback) {
        return playback.simulatedSeconds() == savedSeconds;
    }

    void writeIfDue(Playback playback) {
        long start = System.nanoTime();
        if (start < dueNanos || !writing.isDone() || isUpToDate(playback)) {
            return;
        }
        savedSeconds = playback.simulatedSeconds();
        Snapshot snapshot = playback.save();
        // The copy to disk costs about as much again.
        dueNanos = start + Math.max(SHORTEST_NANOS, 40 * (System.nanoTime() - start));
        writing = writer.submit(() -> write(snapshot));
    }

    private void write(Snapshot snapshot) {
        try (snapshot) {
            SnapshotFile.write(snapshot, file);
        } catch (IOException e) {
            // The session plays on. Only a later worker is the worse for it.
            System.err.println("Cannot write the checkpoint: " + e);
        }
    }
}
