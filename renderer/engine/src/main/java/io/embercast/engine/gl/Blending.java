package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_BLEND;
import static org.lwjgl.opengl.GL45C.GL_ONE;
import static org.lwjgl.opengl.GL45C.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL45C.GL_ONE_MINUS_SRC_COLOR;
import static org.lwjgl.opengl.GL45C.GL_SRC1_COLOR;
import static org.lwjgl.opengl.GL45C.GL_SRC_COLOR;
import static org.lwjgl.opengl.GL45C.GL_ZERO;
import static org.lwjgl.opengl.GL45C.glBlendFunc;
import static org.lwjgl.opengl.GL45C.glDisable;
import static org.lwjgl.opengl.GL45C.glEnable;

/** How a fragment joins what is in the target. Colours have alpha multiplied in. */
public enum Blending {
    REPLACE(GL_ONE, GL_ZERO),
    OVER(GL_ONE, GL_ONE_MINUS_SRC_ALPHA),
    ADD(GL_ONE, GL_ONE),
    SCREEN(GL_ONE, GL_ONE_MINUS_SRC_COLOR),
    /** Adds the first output to what the second lets through, colour by colour. */
    THROUGH(GL_ONE, GL_SRC1_COLOR),
    MULTIPLY(GL_ZERO, GL_SRC_COLOR);

    private final int source;
    private final int destination;

    Blending(int source, int destination) {
        this.source = source;
        this.destination = destination;
    }

    @SuppressWarnings("UnsafeFinalization") // An enum constant is never finalised.
    void apply() {
        if (this == REPLACE) {
            glDisable(GL_BLEND);
        } else {
            glEnable(GL_BLEND);
        }
        // Even with blending off, a draw into several textures is refused while a factor names the second output.
        glBlendFunc(source, destination);
    }
}
