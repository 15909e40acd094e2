package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_TEXTURE_DEPTH;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_HEIGHT;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_IMMUTABLE_LEVELS;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_WIDTH;
import static org.lwjgl.opengl.GL45C.glGetTextureLevelParameteri;
import static org.lwjgl.opengl.GL45C.glGetTextureParameteri;

/** What the driver says that it holds. */
public final class TextureSizes {
    private TextureSizes() {}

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
