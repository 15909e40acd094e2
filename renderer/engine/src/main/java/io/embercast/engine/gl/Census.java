package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.glCreateBuffers;
import static org.lwjgl.opengl.GL45C.glCreateFramebuffers;
import static org.lwjgl.opengl.GL45C.glCreateProgram;
import static org.lwjgl.opengl.GL45C.glCreateQueries;
import static org.lwjgl.opengl.GL45C.glCreateTextures;
import static org.lwjgl.opengl.GL45C.glCreateVertexArrays;

import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.lwjgl.opengl.GL45C;

/** Counts the objects of the present context by asking the driver, so that a handle that was lost counts too. */
public final class Census {
    /** Names rise from 1, but a driver may reuse one, so the search ends only after this many unused in a row. */
    private static final int LONGEST_GAP = 4096;

    private Census() {}

    public static Map<String, Integer> take() {
        return Map.of(
                "buffers", count(glCreateBuffers(), GL45C::glDeleteBuffers, GL45C::glIsBuffer),
                "textures", count(glCreateTextures(GL45C.GL_TEXTURE_2D), GL45C::glDeleteTextures, GL45C::glIsTexture),
                "framebuffers", count(glCreateFramebuffers(), GL45C::glDeleteFramebuffers, GL45C::glIsFramebuffer),
                "vertex arrays", count(glCreateVertexArrays(), GL45C::glDeleteVertexArrays, GL45C::glIsVertexArray),
                "queries", count(glCreateQueries(GL45C.GL_SAMPLES_PASSED), GL45C::glDeleteQueries, GL45C::glIsQuery),
                "programs and shaders",
                        count(
                                glCreateProgram(),
                                GL45C::glDeleteProgram,
                                name -> GL45C.glIsProgram(name) || GL45C.glIsShader(name)));
    }

    private static int count(int newest, IntConsumer delete, IntPredicate exists) {
        delete.accept(newest);
        int count = 0;
        int last = newest;
        for (int name = 1; name < last + LONGEST_GAP; name++) {
            if (exists.test(name)) {
                count++;
                last = Math.max(last, name);
            }
        }
        return count;
    }
}
