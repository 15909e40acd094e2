package io.embercast.engine.video;

import io.embercast.engine.images.Image8;
import java.io.IOException;

/** A movie in one format, on its way into a file. */
interface Movie extends AutoCloseable {
    /** Two seconds' worth, so that a player can seek. */
    static int framesBetweenKeyframes(double framesPerSecond) {
        return (int) Math.ceil(2 * framesPerSecond);
    }

    void write(Image8 frame) throws IOException;

    /** Adds left and right samples, if it was opened with sound. */
    default void writeSound(float[] stereo) {}

    void finish() throws IOException;

    @Override
    void close() throws IOException;
}
