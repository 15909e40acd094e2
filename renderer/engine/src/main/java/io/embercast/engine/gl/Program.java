package io.embercast.engine.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL45C.GL_ACTIVE_RESOURCES;
import static org.lwjgl.opengl.GL45C.GL_ALL_BARRIER_BITS;
import static org.lwjgl.opengl.GL45C.GL_COMPILE_STATUS;
import static org.lwjgl.opengl.GL45C.GL_COMPUTE_SHADER;
import static org.lwjgl.opengl.GL45C.GL_DISPATCH_INDIRECT_BUFFER;
import static org.lwjgl.opengl.GL45C.GL_ELEMENT_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL45C.GL_ELEMENT_ARRAY_BUFFER_BINDING;
import static org.lwjgl.opengl.GL45C.GL_FALSE;
import static org.lwjgl.opengl.GL45C.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL45C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL45C.GL_READ_WRITE;
import static org.lwjgl.opengl.GL45C.GL_SHADER_STORAGE_BLOCK;
import static org.lwjgl.opengl.GL45C.GL_SHADER_STORAGE_BUFFER;
import static org.lwjgl.opengl.GL45C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL45C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL45C.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL45C.glAttachShader;
import static org.lwjgl.opengl.GL45C.glBindBuffer;
import static org.lwjgl.opengl.GL45C.glBindBufferBase;
import static org.lwjgl.opengl.GL45C.glBindImageTexture;
import static org.lwjgl.opengl.GL45C.glBindTextureUnit;
import static org.lwjgl.opengl.GL45C.glCompileShader;
import static org.lwjgl.opengl.GL45C.glCreateProgram;
import static org.lwjgl.opengl.GL45C.glCreateShader;
import static org.lwjgl.opengl.GL45C.glDeleteProgram;
import static org.lwjgl.opengl.GL45C.glDeleteShader;
import static org.lwjgl.opengl.GL45C.glDispatchCompute;
import static org.lwjgl.opengl.GL45C.glDispatchComputeIndirect;
import static org.lwjgl.opengl.GL45C.glDrawArrays;
import static org.lwjgl.opengl.GL45C.glDrawElementsInstanced;
import static org.lwjgl.opengl.GL45C.glGetInteger;
import static org.lwjgl.opengl.GL45C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL45C.glGetProgramInterfacei;
import static org.lwjgl.opengl.GL45C.glGetProgramResourceName;
import static org.lwjgl.opengl.GL45C.glGetProgrami;
import static org.lwjgl.opengl.GL45C.glGetShaderInfoLog;
import static org.lwjgl.opengl.GL45C.glGetShaderi;
import static org.lwjgl.opengl.GL45C.glGetUniformLocation;
import static org.lwjgl.opengl.GL45C.glLinkProgram;
import static org.lwjgl.opengl.GL45C.glMemoryBarrier;
import static org.lwjgl.opengl.GL45C.glShaderSource;
import static org.lwjgl.opengl.GL45C.glShaderStorageBlockBinding;
import static org.lwjgl.opengl.GL45C.glUniform1f;
import static org.lwjgl.opengl.GL45C.glUniform1i;
import static org.lwjgl.opengl.GL45C.glUniform1ui;
import static org.lwjgl.opengl.GL45C.glUniform2f;
import static org.lwjgl.opengl.GL45C.glUniform2i;
import static org.lwjgl.opengl.GL45C.glUniform3f;
import static org.lwjgl.opengl.GL45C.glUniform4f;
import static org.lwjgl.opengl.GL45C.glUniform4fv;
import static org.lwjgl.opengl.GL45C.glUniform4i;
import static org.lwjgl.opengl.GL45C.glUniform4uiv;
import static org.lwjgl.opengl.GL45C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL45C.glUseProgram;

import java.util.HashMap;
import java.util.Map;
import org.joml.Matrix4fc;
import org.joml.Vector3fc;
import org.joml.Vector4fc;

/** A linked program, shared by all who asked {@link Programs} for the same text. Set every uniform before each use. */
public final class Program implements AutoCloseable {
    /** What a dispatch counts as when only the GPU knows its size. */
    private static final int ASSUMED_GROUPS = 1024;

    private final int id;
    private final Programs.Source source;
    private final Map<String, Integer> locations = new HashMap<>();
    private final Map<String, Integer> textureUnits = new HashMap<>();
    private final Map<String, Integer> bufferBindings = new HashMap<>();
    private final Map<String, Integer> imageUnits = new HashMap<>();
    private final float[] matrix = new float[16];
    private int firstTextureUnit;
    private int firstImageUnit;
    private int users;

    private Program(int id, Programs.Source source) {
        this.source = source;
        this.id = id;
        // Blocks are numbered here and not in the text, so that pieces of shader from different files never clash.
        int blocks = glGetProgramInterfacei(id, GL_SHADER_STORAGE_BLOCK, GL_ACTIVE_RESOURCES);
        for (int block = 0; block < blocks; block++) {
            glShaderStorageBlockBinding(id, block, block);
            bufferBindings.put(glGetProgramResourceName(id, GL_SHADER_STORAGE_BLOCK, block), block);
        }
    }

    static Program link(Programs.Source source) {
        int id = glCreateProgram();
        try {
            attach(id, source.fragment() == null ? GL_COMPUTE_SHADER : GL_VERTEX_SHADER, source.first());
            if (source.fragment() != null) {
                attach(id, GL_FRAGMENT_SHADER, source.fragment());
            }
            glLinkProgram(id);
            if (glGetProgrami(id, GL_LINK_STATUS) == GL_FALSE) {
                throw new GlException("The driver cannot link its shader: "
                        + glGetProgramInfoLog(id).strip());
            }
            return new Program(id, source);
        } catch (GlException refused) {
            glDeleteProgram(id);
            Driver.current().requireAlive();
            throw refused;
        }
    }

    public Programs.Source source() {
        return source;
    }

    private static void attach(int program, int stage, String text) {
        int shader = glCreateShader(stage);
        glAttachShader(program, shader);
        // It lives on for as long as the program does.
        glDeleteShader(shader);
        glShaderSource(shader, text);
        glCompileShader(shader);
        if (glGetShaderi(shader, GL_COMPILE_STATUS) == GL_FALSE) {
            throw new GlException("The driver cannot compile its shader: "
                    + glGetShaderInfoLog(shader).strip());
        }
    }

    /**
     * Gives it the last 8 texture units and the last image unit that every driver has, so that it can run while
     * another program is half bound. Call it before anything is bound.
     */
    public Program aside() {
        firstTextureUnit = 72;
        firstImageUnit = 7;
        return this;
    }

    public Program use() {
        glUseProgram(id);
        return this;
    }

    public Program set(String name, float value) {
        glUniform1f(location(name), value);
        return this;
    }

    public Program set(String name, float x, float y) {
        glUniform2f(location(name), x, y);
        return this;
    }

    public Program set(String name, Vector4fc value) {
        glUniform4f(location(name), value.x(), value.y(), value.z(), value.w());
        return this;
    }

    public Program set(String name, Vector3fc value) {
        glUniform3f(location(name), value.x(), value.y(), value.z());
        return this;
    }

    public Program set(String name, Matrix4fc value) {
        glUniformMatrix4fv(location(name), false, value.get(matrix));
        return this;
    }

    public Program set(String name, boolean value) {
        return setInt(name, value ? 1 : 0);
    }

    public Program setInt(String name, int value) {
        glUniform1i(location(name), value);
        return this;
    }

    public Program setInt(String name, int x, int y) {
        glUniform2i(location(name), x, y);
        return this;
    }

    public Program setInt(String name, int x, int y, int z, int w) {
        glUniform4i(location(name), x, y, z, w);
        return this;
    }

    public Program setUint(String name, int value) {
        glUniform1ui(location(name), value);
        return this;
    }

    public Program setVec4s(String name, float[] values) {
        glUniform4fv(location(name), values);
        return this;
    }

    public Program setUvec4s(String name, int[] values) {
        glUniform4uiv(location(name), values);
        return this;
    }

    /** Binds a texture to a sampler. */
    public Program set(String sampler, Texture texture) {
        if (location(sampler) < 0) {
            return this;
        }
        int unit = unitOf(sampler, textureUnits, firstTextureUnit);
        glBindTextureUnit(unit, texture.id());
        return setInt(sampler, unit);
    }

    /** Binds all layers of a texture to an image. */
    public Program setImage(String image, Texture texture) {
        int unit = unitOf(image, imageUnits, firstImageUnit);
        glBindImageTexture(unit, texture.id(), 0, true, 0, GL_READ_WRITE, texture.format().internal);
        return setInt(image, unit);
    }

    private static int unitOf(String name, Map<String, Integer> units, int first) {
        units.putIfAbsent(name, first + units.size());
        return requireNonNull(units.get(name));
    }

    /** Binds a buffer to the storage block of this name, if the program uses it. */
    public Program set(String block, Buffer buffer) {
        Integer binding = bufferBindings.get(block);
        if (binding != null) {
            glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, buffer.id());
        }
        return this;
    }

    /** Runs a compute program. What it writes is visible to every later command. */
    public void dispatch(int x, int y, int z) {
        awaitDrawsInSoftware();
        glDispatchCompute(x, y, z);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        Driver.current().noteDispatch((long) x * y * z);
    }

    /** Runs enough groups of a size to cover a number of threads. */
    public void dispatchThreads(int threads, int groupSize) {
        if (threads > 0) {
            dispatch((threads - 1) / groupSize + 1, 1, 1);
        }
    }

    /** Runs as many groups as three words of a buffer say. */
    public void dispatch(Buffer arguments, long offsetBytes) {
        glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, arguments.id());
        awaitDrawsInSoftware();
        glDispatchComputeIndirect(offsetBytes);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        Driver.current().noteDispatch(ASSUMED_GROUPS);
    }

    /** Draws triangles whose vertices the shader finds by {@code gl_VertexID}. */
    public void drawTriangles(int vertices) {
        glDrawArrays(GL_TRIANGLES, 0, vertices);
    }

    /** Draws triangles by a range of the indices in a texture of words. */
    public void drawIndexed(Texture indices, int first, int count, int instances) {
        int quads = glGetInteger(GL_ELEMENT_ARRAY_BUFFER_BINDING);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices.words().id());
        glDrawElementsInstanced(GL_TRIANGLES, count, GL_UNSIGNED_INT, (long) Integer.BYTES * first, instances);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, quads);
    }

    /** Draws quads of four vertices each: the low two bits of {@code gl_VertexID} are a corner's x and y. */
    public void drawQuads(int count) {
        Quads.draw(count);
    }

    /** Call it before changing a storage buffer that a fragment shader has just read: llvmpipe does not wait by itself. */
    public void awaitDraws() {
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
    }

    /** llvmpipe waits for a target only when it is bound as a texture anew, so a dispatch could read it half cleared. */
    private void awaitDrawsInSoftware() {
        if (!Driver.current().isGpu()) {
            awaitDraws();
        }
    }

    /** False for a uniform that the compiler has found no use for. */
    public boolean reads(String uniform) {
        return location(uniform) >= 0;
    }

    private int location(String name) {
        Integer location = locations.get(name);
        if (location == null) {
            location = glGetUniformLocation(id, name);
            locations.put(name, location);
        }
        return location;
    }

    Program retain() {
        users++;
        return this;
    }

    boolean isIdle() {
        return users == 0;
    }

    void delete() {
        glDeleteProgram(id);
    }

    @Override
    public void close() {
        users--;
    }
}
