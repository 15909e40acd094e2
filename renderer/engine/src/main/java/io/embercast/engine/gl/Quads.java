package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL45C.GL_UNSIGNED_SHORT;
import static org.lwjgl.opengl.GL45C.glBindVertexArray;
import static org.lwjgl.opengl.GL45C.glCreateBuffers;
import static org.lwjgl.opengl.GL45C.glCreateVertexArrays;
import static org.lwjgl.opengl.GL45C.glDeleteBuffers;
import static org.lwjgl.opengl.GL45C.glDrawElementsBaseVertex;
import static org.lwjgl.opengl.GL45C.glNamedBufferStorage;
import static org.lwjgl.opengl.GL45C.glVertexArrayElementBuffer;

/** Draws quads by index, so that the two corners which their triangles share are shaded once. */
final class Quads {
    private static final int PER_DRAW = 16384;
    private static final int[] CORNERS = {0, 1, 2, 2, 1, 3};

    private final int buffer = glCreateBuffers();

    /** Binds a context's one vertex array. It has indices alone, since every vertex is fetched from a storage buffer. */
    Quads() {
        short[] indices = new short[CORNERS.length * PER_DRAW];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = (short) (4 * (i / CORNERS.length) + CORNERS[i % CORNERS.length]);
        }
        glNamedBufferStorage(buffer, indices, 0);
        int array = glCreateVertexArrays();
        glVertexArrayElementBuffer(array, buffer);
        glBindVertexArray(array);
    }

    static void draw(int count) {
        for (int first = 0; first < count; first += PER_DRAW) {
            int indices = CORNERS.length * Math.min(PER_DRAW, count - first);
            glDrawElementsBaseVertex(GL_TRIANGLES, indices, GL_UNSIGNED_SHORT, 0, 4 * first);
        }
    }

    /** A buffer would outlive its context in one that shares with it. */
    void close() {
        glDeleteBuffers(buffer);
    }
}
