package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_DEPTH32F_STENCIL8;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_COMPONENT;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_COMPONENT32F;
import static org.lwjgl.opengl.GL45C.GL_FLOAT;
import static org.lwjgl.opengl.GL45C.GL_HALF_FLOAT;
import static org.lwjgl.opengl.GL45C.GL_INT;
import static org.lwjgl.opengl.GL45C.GL_R11F_G11F_B10F;
import static org.lwjgl.opengl.GL45C.GL_R16F;
import static org.lwjgl.opengl.GL45C.GL_R32F;
import static org.lwjgl.opengl.GL45C.GL_R32I;
import static org.lwjgl.opengl.GL45C.GL_R8;
import static org.lwjgl.opengl.GL45C.GL_RED;
import static org.lwjgl.opengl.GL45C.GL_RED_INTEGER;
import static org.lwjgl.opengl.GL45C.GL_RG;
import static org.lwjgl.opengl.GL45C.GL_RG32F;
import static org.lwjgl.opengl.GL45C.GL_RG8;
import static org.lwjgl.opengl.GL45C.GL_RGB;
import static org.lwjgl.opengl.GL45C.GL_RGBA;
import static org.lwjgl.opengl.GL45C.GL_RGBA16F;
import static org.lwjgl.opengl.GL45C.GL_RGBA32F;
import static org.lwjgl.opengl.GL45C.GL_RGBA32I;
import static org.lwjgl.opengl.GL45C.GL_RGBA8;
import static org.lwjgl.opengl.GL45C.GL_RGBA_INTEGER;
import static org.lwjgl.opengl.GL45C.GL_SRGB8_ALPHA8;
import static org.lwjgl.opengl.GL45C.GL_UNSIGNED_BYTE;

/** How a texture stores a texel, and the form in which texels are uploaded and read back. */
public enum Format {
    R8(GL_R8, GL_RED, GL_UNSIGNED_BYTE, 1),
    RG8(GL_RG8, GL_RG, GL_UNSIGNED_BYTE, 2),
    RGBA8(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4),
    SRGB8_ALPHA8(GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 4),
    /** Uploaded and read as 32-bit floats. */
    RGBA16F(GL_RGBA16F, GL_RGBA, GL_FLOAT, 8),
    /** The same, uploaded and read as it is held. */
    HALVES(GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT, 8),
    R11G11B10F(GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT, 4),
    RGBA32F(GL_RGBA32F, GL_RGBA, GL_FLOAT, 16),
    R16F(GL_R16F, GL_RED, GL_FLOAT, 2),
    R32F(GL_R32F, GL_RED, GL_FLOAT, 4),
    RG32F(GL_RG32F, GL_RG, GL_FLOAT, 8),
    /** Uploaded as three floats, and held as four. */
    RGB32F(GL_RGBA32F, GL_RGB, GL_FLOAT, 16),
    R32I(GL_R32I, GL_RED_INTEGER, GL_INT, 4),
    RGBA32I(GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, 16),
    DEPTH32F_STENCIL8(GL_DEPTH32F_STENCIL8, GL_DEPTH_COMPONENT, GL_FLOAT, 8),
    DEPTH32F(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, 4);

    final int internal;
    final int channels;
    final int channelType;
    final int texelBytes;

    Format(int internal, int channels, int channelType, int texelBytes) {
        this.texelBytes = texelBytes;
        this.internal = internal;
        this.channels = channels;
        this.channelType = channelType;
    }
}
