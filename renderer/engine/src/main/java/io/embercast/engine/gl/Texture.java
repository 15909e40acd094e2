package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_CLAMP_TO_EDGE;
import static org.lwjgl.opengl.GL45C.GL_LINEAR;
import static org.lwjgl.opengl.GL45C.GL_LINEAR_MIPMAP_LINEAR;
import static org.lwjgl.opengl.GL45C.GL_PACK_ROW_LENGTH;
import static org.lwjgl.opengl.GL45C.GL_REPEAT;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WRAP_R;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WRAP_S;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WRAP_T;
import static org.lwjgl.opengl.GL45C.glCreateTextures;
import static org.lwjgl.opengl.GL45C.glDeleteTextures;
import static org.lwjgl.opengl.GL45C.glGenerateTextureMipmap;
import static org.lwjgl.opengl.GL45C.glGetTextureImage;
import static org.lwjgl.opengl.GL45C.glPixelStorei;
import static org.lwjgl.opengl.GL45C.glTextureParameteri;
import static org.lwjgl.opengl.GL45C.glTextureStorage2D;
import static org.lwjgl.opengl.GL45C.glTextureSubImage2D;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** A texture of a fixed size. It is filtered linearly and clamped at its edges unless told otherwise. */
public final class Texture implements AutoCloseable {
    private final int id;
    private final Format format;
    private final int width;
    private final int height;

    private Texture(int target, Format format, int width, int height) {
        id = glCreateTextures(target);
        this.format = format;
        this.width = width;
        this.height = height;
        glTextureParameteri(id, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        wrap(GL_CLAMP_TO_EDGE);
    }

    public static Texture flat(Format format, int width, int height) {
        Texture texture = new Texture(GL_TEXTURE_2D, format, width, height);
        glTextureStorage2D(texture.id, 1, format.internal, width, height);
        return texture;
    }

    /** A texture of these texels, first row first, with all its smaller levels. */
    public static Texture mipmapped(Format format, int width, int height, ByteBuffer texels) {
        Texture texture = new Texture(GL_TEXTURE_2D, format, width, height);
        int levels = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
        glTextureStorage2D(texture.id, levels, format.internal, width, height);
        glTextureSubImage2D(texture.id, 0, 0, 0, width, height, format.channels, format.channelType, texels);
        glGenerateTextureMipmap(texture.id);
        glTextureParameteri(texture.id, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        return texture;
    }

    public Texture repeating() {
        wrap(GL_REPEAT);
        return this;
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

    int id() {
        return id;
    }

    Format format() {
        return format;
    }

    /** Waits for the GPU and copies the texels, first row first. */
    public void read(ByteBuffer direct) {
        glGetTextureImage(id, 0, format.channels, format.channelType, direct);
    }

    public void read(FloatBuffer direct) {
        glGetTextureImage(id, 0, format.channels, format.channelType, direct);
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
    }
}
