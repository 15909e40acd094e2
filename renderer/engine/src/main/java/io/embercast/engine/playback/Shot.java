package io.embercast.engine.playback;

import io.embercast.engine.view.Camera;
import io.embercast.engine.view.Draft;
import org.jspecify.annotations.Nullable;

/**
 * How an effect is being drawn.
 *
 * @param camera null for the effect's own
 */
public record Shot(
        int width, int height, Draft draft, @Nullable Camera camera) {}
