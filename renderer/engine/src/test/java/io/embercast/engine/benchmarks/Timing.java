package io.embercast.engine.benchmarks;

import java.util.Arrays;
import java.util.function.IntConsumer;
import tools.jackson.databind.json.JsonMapper;

/**
 * What some work costs.
 *
 * @param milliseconds the median by the clock
 * @param cpuMilliseconds the mean processor time of all threads, which other programs disturb less
 */
public record Timing(double milliseconds, double cpuMilliseconds) {
    /** The work gets the number of its run, from 0, and must wait for the GPU itself. Warm-up runs are not timed. */
    static Timing of(int warmUps, int runs, IntConsumer work) {
        for (int run = 0; run < warmUps; run++) {
            work.accept(run);
        }
        double[] times = new double[runs];
        long cpuBefore = cpuNanos();
        for (int run = 0; run < runs; run++) {
            long before = System.nanoTime();
            work.accept(warmUps + run);
            times[run] = (System.nanoTime() - before) / 1e6;
        }
        double cpuMilliseconds = (cpuNanos() - cpuBefore) / 1e6 / runs;
        Arrays.sort(times);
        return new Timing(times[runs / 2], cpuMilliseconds);
    }

    /** Prints a main's result, such as a map of timings, for {@code benchmarks/harness/java.ts}. */
    static void print(Object result) {
        System.out.println(JsonMapper.shared().writeValueAsString(result));
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
