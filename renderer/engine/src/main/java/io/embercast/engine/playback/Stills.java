package io.embercast.engine.playback;

import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.picture.Alpha;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Canvas;
import org.jspecify.annotations.Nullable;

/** Pictures of a playback at one size. */
public final class Stills implements AutoCloseable {
    private final Playback playback;
    private final Canvas canvas;
    private final @Nullable Camera camera;
    private final Alpha alpha;

    /** Opaque ones, from the effect's own camera. */
    public Stills(Playback playback, int width, int height) {
        this(playback, width, height, null, Alpha.OPAQUE);
    }

    public Stills(Playback playback, int width, int height, @Nullable Camera camera, Alpha alpha) {
        this.playback = playback;
        this.camera = camera;
        this.alpha = alpha;
        canvas = new Canvas(width, height);
        if (alpha != Alpha.OPAQUE) {
            canvas.leaveOutBackground();
        }
    }

    public Image8 srgb(double seconds) {
        return srgb(seconds, Image8.allocate(canvas.width(), canvas.height()));
    }

    /** The same, into an image that is used again. */
    public Image8 srgb(double seconds, Image8 image) {
        draw(seconds).toSrgb(canvas, alpha, image);
        return image;
    }

    public ImageF linear(double seconds) {
        return linear(seconds, ImageF.allocate(canvas.width(), canvas.height()));
    }

    public ImageF linear(double seconds, ImageF image) {
        draw(seconds).toLinear(canvas, image);
        return image;
    }

    private ResolvePass draw(double seconds) {
        playback.showExactly(seconds);
        playback.draw(canvas, camera);
        return playback.resolve();
    }

    @Override
    public void close() {
        canvas.close();
    }
}
