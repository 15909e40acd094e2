package io.embercast.server.workers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Counts the workers on each of a machine's GPUs, so that the next goes where there are fewest. */
public final class GpuShares {
    private final List<Integer> workers = new ArrayList<>(List.of(0));

    /** The server never loads a driver, so it learns the number from its first worker. */
    synchronized void found(int gpus) {
        while (workers.size() < gpus) {
            workers.add(0);
        }
    }

    synchronized int take() {
        int gpu = workers.indexOf(Collections.min(workers));
        workers.set(gpu, workers.get(gpu) + 1);
        return gpu;
    }

    synchronized void giveBack(int gpu) {
        workers.set(gpu, workers.get(gpu) - 1);
    }
}
