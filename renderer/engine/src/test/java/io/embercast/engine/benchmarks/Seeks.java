package io.embercast.engine.benchmarks;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.state.Checkpoints;
import io.embercast.graph.document.Effect;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/**
 * Times seeks to random moments of a minute that has been played, and replays from 0 to the same moments. Neither
 * includes drawing. Arguments: the effect's file, and any edits.
 */
public final class Seeks {
    private static final double SECONDS = 60;
    private static final int TARGETS = 24;

    private Seeks() {}

    public static void main(String[] arguments) {
        Effect effect = Player.effect(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length));
        Random random = new Random(1);
        double[] rising = new double[TARGETS];
        Arrays.setAll(rising, i -> (i + random.nextDouble()) * SECONDS / TARGETS);
        try (GlContext gl = GlContext.open();
                Player keeping = new Player(gl, effect, AssetFiles.NONE, Checkpoints.DEFAULT_BUDGET_BYTES);
                Player forgetting = new Player(gl, effect, AssetFiles.NONE, 0)) {
            millisecondsTo(SECONDS, keeping.playback());
            double seeking = 0;
            for (int i = TARGETS - 1; i >= 0; i--) {
                seeking += millisecondsTo(rising[i], keeping.playback());
            }
            // A replay to one moment passes through all the earlier ones, so one run times them all.
            double replaying = 0;
            double sinceStart = 0;
            for (double target : rising) {
                sinceStart += millisecondsTo(target, forgetting.playback());
                replaying += sinceStart;
            }
            Timing.print(Map.of("seekMilliseconds", seeking / TARGETS, "replayMilliseconds", replaying / TARGETS));
        }
    }

    private static double millisecondsTo(double seconds, Playback playback) {
        return Timing.of(0, 1, run -> {
                    playback.showExactly(seconds);
                    // It reads the particles' counters, and so waits for the GPU.
                    playback.problems();
                })
                .milliseconds();
    }
}
