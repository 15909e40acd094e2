package io.embercast.engine.worker;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Node;
import io.embercast.graph.plan.Plan;
import io.embercast.protocol.v1.Codec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Plays an edited effect for a moment, on a thread and a context of its own, while the stream goes on with the last
 * revision. Drivers keep what they compile by its content, so the render thread then finds the shaders ready. Linking
 * alone would not do, since drivers finish a shader only when it is first drawn with.
 */
final class Understudy {
    /** It loads its own copy of each asset, which for more than this would cost more than it saves. */
    private static final long MAX_ASSET_BYTES = 64L << 20;

    private static final long PLAY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int PATIENCE_SECONDS = 20;
    private static final int KEEP_SECONDS = 30;
    private static final Pattern NUMBERS =
            Pattern.compile("#\\p{XDigit}{3,8}\\b|(?<![\\w.])-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "understudy"));

    // Only that thread touches these.
    private @Nullable GlContext gl;
    private @Nullable Playback playback;
    private Future<?> leaving = CompletableFuture.completedFuture(null);

    /** Whether two effects differ in more than their numbers, which never need a new shader. */
    static boolean differInShape(Effect one, Effect other) {
        boolean hasSameParts = one.nodes().keySet().equals(other.nodes().keySet())
                && one.assets().equals(other.assets())
                && one.subgraphs().equals(other.subgraphs());
        return !hasSameParts
                || one.nodes().entrySet().stream()
                        .anyMatch(it -> differInShape(
                                it.getValue(), requireNonNull(other.nodes().get(it.getKey()))));
    }

    private static boolean differInShape(Node one, Node other) {
        return !one.equals(other)
                && !NUMBERS.matcher(one.toString())
                        .replaceAll("0")
                        .equals(NUMBERS.matcher(other.toString()).replaceAll("0"));
    }

    /** Reads the smallest assets, as many as are worth loading. */
    static AssetFiles lightestOf(AssetFiles files) {
        Set<String> unread = new HashSet<>();
        long bytes = 0;
        for (var asset : files.paths().entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparingLong(Understudy::bytesOf)))
                .toList()) {
            bytes += bytesOf(asset.getValue());
            if (bytes > MAX_ASSET_BYTES) {
                unread.add(asset.getKey());
            }
        }
        return new AssetFiles(files.paths(), unread);
    }

    private static long bytesOf(Path asset) {
        return Files.isDirectory(asset) ? MAX_ASSET_BYTES + 1 : asset.toFile().length();
    }

    /** Completes when it is done or has failed, or is taking too long. Any fault is for the render thread to find. */
    CompletableFuture<?> rehearse(Effect effect, AssetFiles files, double seconds, Camera camera) {
        return CompletableFuture.runAsync(
                        () -> play(EffectCompiler.compile(effect), lightestOf(files), seconds, camera), thread)
                .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                .exceptionally(fault -> null);
    }

    private void play(Plan plan, AssetFiles files, double seconds, Camera camera) {
        leaving.cancel(false);
        leaving = thread.schedule(this::leave, KEEP_SECONDS, TimeUnit.SECONDS);
        gl = gl == null ? GlContext.open() : gl;
        Playback own = playback == null ? new Playback(gl, Loader.NOTHING, AssetFiles.NONE, 0) : playback;
        playback = own;
        if (!own.workshop().attempt(TimeUnit.NANOSECONDS.toMillis(PLAY_NANOS), () -> own.edit(plan, files))) {
            // A volume tool has long work, which the render thread can show the progress of.
            own.workshop().close();
            return;
        }
        own.seek(seconds);
        // The first step compiles. More follow until there are particles to draw.
        own.catchUp(() -> false);
        long deadline = System.nanoTime() + PLAY_NANOS;
        own.catchUp(() -> own.awaitsParticles() && System.nanoTime() < deadline);
        own.holdClock();
        try (Canvas canvas = new Canvas(128, 72);
                YuvFrame frame = new YuvFrame(canvas.width(), canvas.height())) {
            own.draw(canvas, camera);
            own.resolve().toYuv(canvas, YuvFormat.of(Codec.CODEC_H264), frame);
        }
    }

    private void leave() {
        if (playback != null) {
            playback.close();
            playback = null;
        }
        if (gl != null) {
            gl.close();
            gl = null;
        }
    }
}
