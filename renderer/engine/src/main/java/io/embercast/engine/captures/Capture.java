package io.embercast.engine.captures;

import io.embercast.engine.assets.GpuResource;
import io.embercast.engine.view.Draft;
import java.util.Set;

/** A picture of the scene that shaders read. It is blank from {@link #forget} until it has been drawn. */
interface Capture extends GpuResource {
    void forget();

    /**
     * Draws the present moment.
     *
     * @param leftOut the nodes that are not to be seen
     */
    void draw(Captures.Scene scene, Set<String> leftOut, Draft draft);
}
