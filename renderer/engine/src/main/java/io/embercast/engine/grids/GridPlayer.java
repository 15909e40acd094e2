package io.embercast.engine.grids;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;

/** Keeps the wanted frame of a grid on the GPU, and reads the next ones meanwhile. */
public final class GridPlayer implements AutoCloseable {
    private static final int FRAMES_AHEAD = 2;
    private static final ExecutorService READER = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "volume-reader");
        thread.setDaemon(true);
        return thread;
    });

    private final GridSource source;
    private final Runnable beforeWaiting;
    private final Map<Integer, FutureTask<PackedGrid>> ahead = new HashMap<>();
    private final SortedMap<Integer, String> damagedFrames = new TreeMap<>();
    private GridTextures shown;
    private int shownFrame;

    /**
     * Loads the first frame that can be read.
     *
     * @throws IOException when none can
     */
    public GridPlayer(GridSource source, Runnable beforeWaiting) throws IOException {
        this.source = source;
        this.beforeWaiting = beforeWaiting;
        shown = new GridTextures(nearestWhole(0).orElseThrow(() -> new IOException(damagedFrames.get(0))));
        readAhead(0, 1);
    }

    public GridSource source() {
        return source;
    }

    /** What is on the GPU now. */
    public GridTextures shown() {
        return shown;
    }

    /** Waits for a frame if it has to, so that no picture depends on how fast the disk is. */
    public GridTextures show(int frame) {
        if (frame != shownFrame) {
            nearestWhole(frame).ifPresent(packed -> {
                shown.close();
                shown = new GridTextures(packed);
            });
            readAhead(frame, Math.floorMod(frame - shownFrame, source.frames()));
            shownFrame = frame;
        }
        return shown;
    }

    /** Why each frame that could not be read could not, by its number from 0. */
    public SortedMap<Integer, String> damagedFrames() {
        return Collections.unmodifiableSortedMap(damagedFrames);
    }

    /** A damaged frame gives way to the last whole one before it, or else the first after it. */
    private Optional<PackedGrid> nearestWhole(int frame) {
        for (int i = 0; i < source.frames(); i++) {
            int tried = i <= frame ? frame - i : i;
            if (!damagedFrames.containsKey(tried)) {
                try {
                    return Optional.of(take(tried));
                } catch (IOException damaged) {
                    damagedFrames.put(tried, String.valueOf(damaged.getMessage()));
                }
            }
        }
        return Optional.empty();
    }

    private PackedGrid take(int frame) throws IOException {
        FutureTask<PackedGrid> task = Objects.requireNonNullElseGet(ahead.remove(frame), () -> taskFor(frame));
        if (!task.isDone()) {
            beforeWaiting.run();
            task.run();
        }
        try {
            return task.get();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof IOException damaged) {
                throw damaged;
            }
            if (failed.getCause() instanceof OutOfMemoryError) {
                throw new IOException("it is too large for this machine's memory", failed);
            }
            throw new IllegalStateException(failed.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private FutureTask<PackedGrid> taskFor(int frame) {
        return new FutureTask<>(() -> PackedGrid.of(source.load(frame)));
    }

    /** A slow picture skips frames, and will skip about as many again. */
    private void readAhead(int frame, int stride) {
        List<Integer> wanted = IntStream.rangeClosed(1, FRAMES_AHEAD)
                .mapToObj(i -> (frame + i * stride) % source.frames())
                .filter(next -> next != frame)
                .toList();
        keepOnly(wanted);
        for (int next : wanted) {
            if (!ahead.containsKey(next)) {
                FutureTask<PackedGrid> task = taskFor(next);
                ahead.put(next, task);
                READER.execute(task);
            }
        }
    }

    private void keepOnly(List<Integer> frames) {
        ahead.entrySet().stream()
                .filter(it -> !frames.contains(it.getKey()))
                .forEach(it -> it.getValue().cancel(false));
        ahead.keySet().retainAll(frames);
    }

    @Override
    public void close() {
        keepOnly(List.of());
        shown.close();
    }
}
