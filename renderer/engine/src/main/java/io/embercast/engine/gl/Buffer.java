package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_DYNAMIC_STORAGE_BIT;
import static org.lwjgl.opengl.GL45C.GL_R32UI;
import static org.lwjgl.opengl.GL45C.GL_RED_INTEGER;
import static org.lwjgl.opengl.GL45C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL45C.glClearNamedBufferSubData;
import static org.lwjgl.opengl.GL45C.glCreateBuffers;
import static org.lwjgl.opengl.GL45C.glDeleteBuffers;
import static org.lwjgl.opengl.GL45C.glGetNamedBufferSubData;
import static org.lwjgl.opengl.GL45C.glNamedBufferStorage;
import static org.lwjgl.opengl.GL45C.glNamedBufferSubData;

import java.nio.ByteBuffer;

/** GPU memory of a fixed size. Its content is undefined until it is written. */
public final class Buffer implements AutoCloseable {
    private final int id = glCreateBuffers();
    private final long sizeBytes;

    public Buffer(long sizeBytes) {
        this.sizeBytes = sizeBytes;
        glNamedBufferStorage(id, Math.max(sizeBytes, 16), GL_DYNAMIC_STORAGE_BIT);
        // A GPU hands out memory as its last user left it.
        if (Driver.current().isGpu()) {
            zero(0, Math.max(sizeBytes, 16) / Integer.BYTES * Integer.BYTES);
        }
    }

    public long sizeBytes() {
        return sizeBytes;
    }

    int id() {
        return id;
    }

    public void zero(long offsetBytes, long lengthBytes) {
        glClearNamedBufferSubData(
                id, GL_R32UI, offsetBytes, lengthBytes, GL_RED_INTEGER, GL_UNSIGNED_INT, (ByteBuffer) null);
    }

    public void write(long offsetBytes, ByteBuffer direct) {
        if (direct.hasRemaining()) {
            glNamedBufferSubData(id, offsetBytes, direct);
        }
    }

    public void write(long offsetBytes, int[] words) {
        glNamedBufferSubData(id, offsetBytes, words);
    }

    /** Waits for the GPU. */
    public void read(long offsetBytes, ByteBuffer direct) {
        if (direct.hasRemaining()) {
            glGetNamedBufferSubData(id, offsetBytes, direct);
            Driver.current().requireAlive();
        }
    }

    public void read(long offsetBytes, int[] words) {
        glGetNamedBufferSubData(id, offsetBytes, words);
        Driver.current().requireAlive();
    }

    public void read(long offsetBytes, float[] numbers) {
        glGetNamedBufferSubData(id, offsetBytes, numbers);
        Driver.current().requireAlive();
    }

    @Override
    public void close() {
        glDeleteBuffers(id);
    }
}
