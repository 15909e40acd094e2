package io.embercast.engine.benchmarks;

import io.embercast.engine.Rig;
import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.EditJson;
import io.embercast.graph.edits.Editor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Plays an effect at 1280×720, in a context without debug checks. */
final class Player implements AutoCloseable {
    private static final int WIDTH = 1280;
    private static final int HEIGHT = 720;

    /** What the textures of a picture take, when the scene needs only its light and its result. */
    static final long PICTURE_BYTES = (16L + 4) * WIDTH * HEIGHT;

    private final Playback playback;
    private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
    private final Image8 picture = Image8.allocate(WIDTH, HEIGHT);

    Player(GlContext gl, Effect effect, AssetFiles files, long checkpointBudgetBytes) {
        playback = new Playback(gl, EffectCompiler.compile(effect), files, checkpointBudgetBytes);
    }

    /** An effect file, by its path from the root of the repository, after edits written as for the HTTP API. */
    static Effect effect(String path, String... edits) {
        return Editor.apply(Rig.file(path), EditJson.read(Rig.json("[" + String.join(", ", edits) + "]")));
    }

    Playback playback() {
        return playback;
    }

    /** Whole frames of one step each: simulated, drawn, tone-mapped and read back. */
    Timing timeFrames(int warmUps, int runs) {
        double start = playback.seconds();
        return Timing.of(warmUps, runs, run -> frameAt(start + (run + 1) / 60.0));
    }

    /** The picture is overwritten by the next. */
    Image8 frameAt(double seconds) {
        playback.showExactly(seconds);
        playback.draw(canvas, null);
        playback.resolve().toSrgb(canvas, picture);
        return picture;
    }

    void savePicture(Path png) throws IOException {
        Files.write(png, ImageWriter.png(picture));
    }

    @Override
    public void close() {
        canvas.close();
        playback.close();
    }
}
