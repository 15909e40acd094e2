package io.embercast.engine.playback;

import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.view.Canvas;

/** Pictures of a playback at one size, from the effect's own camera. */
public final class Stills implements AutoCloseable {
    private final Playback playback;
    private final Canvas canvas;

    public Stills(Playback playback, int width, int height) {
        this.playback = playback;
        canvas = new Canvas(width, height);
    }

    public Image8 srgb(double seconds) {
        return srgb(seconds, Image8.allocate(canvas.width(), canvas.height()));
    }

    /** The same, into an image that is used again. */
    public Image8 srgb(double seconds, Image8 image) {
        draw(seconds).toSrgb(canvas, image);
        return image;
    }

    public ImageF linear(double seconds) {
        ImageF image = ImageF.allocate(canvas.width(), canvas.height());
        draw(seconds).toLinear(canvas, image);
        return image;
    }

    private ResolvePass draw(double seconds) {
        playback.showExactly(seconds);
        playback.draw(canvas, null);
        return playback.resolve();
    }

    @Override
    public void close() {
        canvas.close();
    }
}
