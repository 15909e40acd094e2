package io.embercast.engine.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL45C.GL_CLAMP_TO_EDGE;
import static org.lwjgl.opengl.GL45C.GL_COMPARE_REF_TO_TEXTURE;
import static org.lwjgl.opengl.GL45C.GL_FLOAT;
import static org.lwjgl.opengl.GL45C.GL_GEQUAL;
import static org.lwjgl.opengl.GL45C.GL_LINEAR;
import static org.lwjgl.opengl.GL45C.GL_LINEAR_MIPMAP_LINEAR;
import static org.lwjgl.opengl.GL45C.GL_MAX_3D_TEXTURE_SIZE;
import static org.lwjgl.opengl.GL45C.GL_MAX_TEXTURE_BUFFER_SIZE;
import static org.lwjgl.opengl.GL45C.GL_MIRRORED_REPEAT;
import static org.lwjgl.opengl.GL45C.GL_NEAREST;
import static org.lwjgl.opengl.GL45C.GL_PACK_ROW_LENGTH;
import static org.lwjgl.opengl.GL45C.GL_REPEAT;
import static org.lwjgl.opengl.GL45C.GL_RGBA;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_2D_ARRAY;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_2D_MULTISAMPLE;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_3D;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_BUFFER;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_COMPARE_FUNC;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_COMPARE_MODE;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WRAP_R;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WRAP_S;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WRAP_T;
import static org.lwjgl.opengl.GL45C.glClearTexImage;
import static org.lwjgl.opengl.GL45C.glCreateTextures;
import static org.lwjgl.opengl.GL45C.glDeleteTextures;
import static org.lwjgl.opengl.GL45C.glGenerateTextureMipmap;
import static org.lwjgl.opengl.GL45C.glGetInteger;
import static org.lwjgl.opengl.GL45C.glGetTextureImage;
import static org.lwjgl.opengl.GL45C.glGetTextureSubImage;
import static org.lwjgl.opengl.GL45C.glPixelStorei;
import static org.lwjgl.opengl.GL45C.glTextureBuffer;
import static org.lwjgl.opengl.GL45C.glTextureParameteri;
import static org.lwjgl.opengl.GL45C.glTextureStorage2D;
import static org.lwjgl.opengl.GL45C.glTextureStorage2DMultisample;
import static org.lwjgl.opengl.GL45C.glTextureStorage3D;
import static org.lwjgl.opengl.GL45C.glTextureSubImage2D;
import static org.lwjgl.opengl.GL45C.glTextureSubImage3D;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** A texture of a fixed size. It is filtered linearly and clamped at its edges unless told otherwise. */
public final class Texture implements AutoCloseable {
    private static final AtomicLong BYTES_IN_USE = new AtomicLong();

    private final int id;
    private final Format format;
    private final int width;
    private final int height;
    private final int depth;
    private @Nullable Buffer words;

    private Texture(int target, Format format, int width, int height, int depth) {
        id = glCreateTextures(target);
        this.format = format;
        this.width = width;
        this.height = height;
        this.depth = depth;
        BYTES_IN_USE.addAndGet(sizeBytes());
        if (target != GL_TEXTURE_BUFFER && target != GL_TEXTURE_2D_MULTISAMPLE) {
            glTextureParameteri(id, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
            wrap(GL_CLAMP_TO_EDGE);
        }
    }

    /** What all open textures take, leaving out their smaller levels. */
    public static long bytesInUse() {
        return BYTES_IN_USE.get();
    }

    private long sizeBytes() {
        return (long) format.texelBytes * width * height * depth;
    }

    /** Four samples for each texel. */
    public static Texture multisampled(Format format, int width, int height) {
        Texture texture = new Texture(GL_TEXTURE_2D_MULTISAMPLE, format, width, height, 4);
        glTextureStorage2DMultisample(texture.id, 4, format.internal, width, height, true);
        return texture;
    }

    /** Square depth maps, whose lookups pass where the given depth is at least the stored one. */
    public static Texture shadowLayers(int side, int layers) {
        Texture texture = new Texture(GL_TEXTURE_2D_ARRAY, Format.DEPTH32F, side, side, layers);
        glTextureStorage3D(texture.id, 1, Format.DEPTH32F.internal, side, side, layers);
        glTextureParameteri(texture.id, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glTextureParameteri(texture.id, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
        return texture;
    }

    /** A 3D texture. */
    public static Texture solid(Format format, int width, int height, int depth) {
        requireWithin(GL_MAX_3D_TEXTURE_SIZE, Math.max(width, Math.max(height, depth)));
        Texture texture = new Texture(GL_TEXTURE_3D, format, width, height, depth);
        glTextureStorage3D(texture.id, 1, format.internal, width, height, depth);
        return texture.clearedOnGpu();
    }

    /** For an {@code isamplerBuffer}, which llvmpipe reads far faster than a storage buffer. */
    public static Texture ofWords(Format format, int[] words) {
        long usedBytes = (long) Integer.BYTES * words.length;
        long sizeBytes = TextureSizes.steadyBufferBytes(usedBytes);
        int texels = (int) (sizeBytes / format.texelBytes);
        // Past this size a driver reports nothing, and leaves the rest unread.
        requireWithin(GL_MAX_TEXTURE_BUFFER_SIZE, texels);
        Texture texture = new Texture(GL_TEXTURE_BUFFER, format, texels, 1, 1);
        texture.words = new Buffer(sizeBytes);
        texture.words.zero(usedBytes, sizeBytes - usedBytes);
        texture.words.write(0, words);
        glTextureBuffer(texture.id, format.internal, texture.words.id());
        return texture;
    }

    public static Texture flat(Format format, int width, int height) {
        Texture texture = new Texture(GL_TEXTURE_2D, format, width, height, 1);
        glTextureStorage2D(texture.id, 1, format.internal, width, height);
        return texture.clearedOnGpu();
    }

    /** A filter also reads the texels beside those that were written, and on a GPU they may hold a NaN. */
    private Texture clearedOnGpu() {
        if (Driver.current().isGpu()) {
            clear();
        }
        return this;
    }

    private static void requireWithin(int limit, int texels) {
        int most = glGetInteger(limit);
        if (texels > most) {
            Driver.current().requireAlive();
            throw new GlException(String.format(
                    Locale.ROOT, "A texture would be %,d texels long, and this GPU takes %,d.", texels, most));
        }
    }

    /** A texture of these texels, first row first, with all its smaller levels. */
    public static Texture mipmapped(Format format, int width, int height, ByteBuffer texels) {
        Texture texture = withLevels(format, width, height);
        texture.write(0, 0, width, height, texels);
        texture.shrinkIntoLevels();
        return texture;
    }

    /** A texture with room for all its smaller levels. */
    public static Texture withLevels(Format format, int width, int height) {
        Texture texture = new Texture(GL_TEXTURE_2D, format, width, height, 1);
        int levels = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
        glTextureStorage2D(texture.id, levels, format.internal, width, height);

        glTextureParameteri(texture.id, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        return texture;
    }

    public void shrinkIntoLevels() {
        glGenerateTextureMipmap(id);
    }

    /** Fills a rectangle, first row first. */
    public void write(int x, int y, int columns, int rows, ByteBuffer texels) {
        glTextureSubImage2D(id, 0, x, y, columns, rows, format.channels, format.channelType, texels);
    }

    public void write(int x, int y, int columns, int rows, FloatBuffer texels) {
        glTextureSubImage2D(id, 0, x, y, columns, rows, format.channels, format.channelType, texels);
    }

    /** Waits for the GPU and copies a rectangle as RGBA. */
    public float[] read(int x, int y, int columns, int rows) {
        float[] texels = new float[4 * columns * rows];
        glGetTextureSubImage(id, 0, x, y, 0, columns, rows, 1, GL_RGBA, GL_FLOAT, texels);
        Driver.current().requireAlive();
        return texels;
    }

    public void clear() {
        glClearTexImage(id, 0, format.channels, format.channelType, (ByteBuffer) null);
    }

    /** Fills a 2D texture. */
    public Texture filled(float[] texels) {
        glTextureSubImage2D(id, 0, 0, 0, width, height, format.channels, format.channelType, texels);
        return this;
    }

    public Texture repeating() {
        wrap(GL_REPEAT);
        return this;
    }

    /** What lies beyond a texture's edge. */
    public enum Wrap {
        REPEAT(GL_REPEAT),
        CLAMP(GL_CLAMP_TO_EDGE),
        MIRROR(GL_MIRRORED_REPEAT);

        private final int mode;

        Wrap(int mode) {
            this.mode = mode;
        }
    }

    /** With {@code isNearest}, it is magnified into squares. */
    public Texture sampled(Wrap alongU, Wrap alongV, boolean isNearest) {
        glTextureParameteri(id, GL_TEXTURE_WRAP_S, alongU.mode);
        glTextureParameteri(id, GL_TEXTURE_WRAP_T, alongV.mode);
        glTextureParameteri(id, GL_TEXTURE_MAG_FILTER, isNearest ? GL_NEAREST : GL_LINEAR);
        return this;
    }

    /** Replaces the content of a texture of words. */
    public void writeWords(int[] content) {
        words().write(0, content);
    }

    Buffer words() {
        return requireNonNull(words);
    }

    private void wrap(int mode) {
        glTextureParameteri(id, GL_TEXTURE_WRAP_S, mode);
        glTextureParameteri(id, GL_TEXTURE_WRAP_T, mode);
        glTextureParameteri(id, GL_TEXTURE_WRAP_R, mode);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The reciprocals of its sides, which turn texels into texture coordinates. */
    public Vector3f texelSize() {
        return new Vector3f(1f / width, 1f / height, 1f / depth);
    }

    /** Fills whole layers of a 3D texture. */
    public void writeLayers(int first, int count, float[] texels) {
        glTextureSubImage3D(id, 0, 0, 0, first, width, height, count, format.channels, format.channelType, texels);
    }

    int id() {
        return id;
    }

    Format format() {
        return format;
    }

    /** Waits for the GPU and copies the texels, first row first. */
    public void read(ByteBuffer direct) {
        glGetTextureImage(id, 0, format.channels, format.channelType, direct);
        Driver.current().requireAlive();
    }

    public void read(FloatBuffer direct) {
        glGetTextureImage(id, 0, format.channels, format.channelType, direct);
        Driver.current().requireAlive();
    }

    /** The same, into rows that start this many texels apart. */
    public void read(ByteBuffer direct, int rowTexels) {
        glPixelStorei(GL_PACK_ROW_LENGTH, rowTexels);
        read(direct);
        glPixelStorei(GL_PACK_ROW_LENGTH, 0);
    }

    @Override
    public void close() {
        glDeleteTextures(id);
        BYTES_IN_USE.addAndGet(-sizeBytes());
        if (words != null) {
            words.close();
        }
    }
}
