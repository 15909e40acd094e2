package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_TEXTURE_DEPTH;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_HEIGHT;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_IMMUTABLE_LEVELS;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WIDTH;
import static org.lwjgl.opengl.GL45C.glGetTextureLevelParameteri;
import static org.lwjgl.opengl.GL45C.glGetTextureParameteri;

/** The sizes that suit a driver, and those that it says it holds. */
public final class TextureSizes {
    private TextureSizes() {}

    /**
     * The length, or the next in steps that is not a power of two. llvmpipe compiles a shader anew for each mix of textures
     * whose sides are and are not, which would stop a stream for up to a second as their sizes change.
     */
    public static int steady(int length, int step) {
        return Integer.bitCount(length) == 1 ? steady(length + step, step) : length;
    }

    /** The same for a texture of words, where llvmpipe also goes by whether bits 8 to 15 of the size are all 0. */
    static long steadyBufferBytes(long sizeBytes) {
        return (sizeBytes + 255) / 1024 * 1024 + 768;
    }

    /** Of a 2D or a 3D texture, with all its levels. */
    public static long bytesOf(Texture texture) {
        int id = texture.id();
        int levels = glGetTextureParameteri(id, GL_TEXTURE_IMMUTABLE_LEVELS);
        long texels = 0;
        for (int level = 0; level < levels; level++) {
            texels += (long) glGetTextureLevelParameteri(id, level, GL_TEXTURE_WIDTH)
                    * glGetTextureLevelParameteri(id, level, GL_TEXTURE_HEIGHT)
                    * glGetTextureLevelParameteri(id, level, GL_TEXTURE_DEPTH);
        }
        return texels * texture.format().texelBytes;
    }
}
