package io.embercast.engine.worker;

import io.embercast.engine.gl.GlContext;
import io.embercast.protocol.v1.PassTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Times the passes of a frame by waiting for the GPU after each, and only while someone asks. */
final class PassTimer {
    private static final long WANTED_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final double NEWEST_SHARE = 0.1;

    private final Map<String, Double> meanMilliseconds = new LinkedHashMap<>();
    private long wantedUntilNanos = System.nanoTime();
    private long lastNanos;

    /** Runs the work. What follows the last pass that it names itself is counted under {@code rest}. */
    void time(Runnable work, String rest) {
        GlContext gl = GlContext.current();
        lastNanos = System.nanoTime();
        gl.afterEachPass(lastNanos - wantedUntilNanos < 0 ? this::note : null);
        try {
            work.run();
            gl.endPass(rest);
        } finally {
            gl.afterEachPass(null);
        }
    }

    private void note(String pass) {
        long now = System.nanoTime();
        meanMilliseconds.merge(pass, (now - lastNanos) / 1e6, (mean, newest) -> mean + (newest - mean) * NEWEST_SHARE);
        lastNanos = now;
    }

    /** The times so far. It keeps the timing on for a while. */
    List<PassTime> read() {
        wantedUntilNanos = System.nanoTime() + WANTED_NANOS;
        return meanMilliseconds.entrySet().stream()
                .map(it -> PassTime.newBuilder()
                        .setName(it.getKey())
                        .setMilliseconds(it.getValue().floatValue())
                        .build())
                .toList();
    }

    /** For a new revision, which may have other passes. */
    void clear() {
        meanMilliseconds.clear();
    }
}
