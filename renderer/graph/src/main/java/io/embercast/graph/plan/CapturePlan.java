package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import org.jspecify.annotations.Nullable;

/** A picture of the scene from another point of view, which shaders read. */
public sealed interface CapturePlan {
    String node();

    /** Read as a {@link CubeResource.Live}. */
    record Cube(String node, Expr position, int side) implements CapturePlan {}

    /**
     * Read as an {@link ImageResource} whose asset is the node's name.
     *
     * @param camera null for one that is framed on the solid things
     */
    record Flat(String node, @Nullable CameraPlan camera, int width, int height, Storage storage)
            implements CapturePlan {}

    enum Storage {
        RGBA16F,
        RGBA8,
        R11G11B10F,
        DEPTH
    }
}
