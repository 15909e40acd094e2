package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_DEPTH_COMPONENT;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_COMPONENT32F;
import static org.lwjgl.opengl.GL45C.GL_FLOAT;
import static org.lwjgl.opengl.GL45C.GL_R8;
import static org.lwjgl.opengl.GL45C.GL_RED;
import static org.lwjgl.opengl.GL45C.GL_RG;
import static org.lwjgl.opengl.GL45C.GL_RG8;
import static org.lwjgl.opengl.GL45C.GL_RGBA;
import static org.lwjgl.opengl.GL45C.GL_RGBA16F;
import static org.lwjgl.opengl.GL45C.GL_RGBA32F;
import static org.lwjgl.opengl.GL45C.GL_RGBA8;
import static org.lwjgl.opengl.GL45C.GL_SRGB8_ALPHA8;
import static org.lwjgl.opengl.GL45C.GL_UNSIGNED_BYTE;

/** How a texture stores a texel, and the form in which texels are uploaded and read back. */
public enum Format {
    R8(GL_R8, GL_RED, GL_UNSIGNED_BYTE),
    RG8(GL_RG8, GL_RG, GL_UNSIGNED_BYTE),
    RGBA8(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE),
    SRGB8_ALPHA8(GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE),
    /** Uploaded and read as 32-bit floats. */
    RGBA16F(GL_RGBA16F, GL_RGBA, GL_FLOAT),
    RGBA32F(GL_RGBA32F, GL_RGBA, GL_FLOAT),
    DEPTH32F(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT);

    final int internal;
    final int channels;
    final int channelType;

    Format(int internal, int channels, int channelType) {
        this.internal = internal;
        this.channels = channels;
        this.channelType = channelType;
    }
}
