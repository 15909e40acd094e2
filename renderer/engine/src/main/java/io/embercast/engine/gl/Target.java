package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_COLOR;
import static org.lwjgl.opengl.GL45C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL45C.GL_DEPTH;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL45C.GL_DRAW_FRAMEBUFFER;
import static org.lwjgl.opengl.GL45C.GL_FRAMEBUFFER_COMPLETE;
import static org.lwjgl.opengl.GL45C.GL_NONE;
import static org.lwjgl.opengl.GL45C.glBindFramebuffer;
import static org.lwjgl.opengl.GL45C.glCheckNamedFramebufferStatus;
import static org.lwjgl.opengl.GL45C.glClearNamedFramebufferfv;
import static org.lwjgl.opengl.GL45C.glCreateFramebuffers;
import static org.lwjgl.opengl.GL45C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL45C.glDisable;
import static org.lwjgl.opengl.GL45C.glEnable;
import static org.lwjgl.opengl.GL45C.glNamedFramebufferDrawBuffers;
import static org.lwjgl.opengl.GL45C.glNamedFramebufferTexture;
import static org.lwjgl.opengl.GL45C.glViewport;

import java.util.stream.IntStream;

/** Textures of one size to draw into. It does not own them. One of them may be a depth texture, which keeps the nearest. */
public final class Target implements AutoCloseable {
    private final int id = glCreateFramebuffers();
    private final int width;
    private final int height;
    private final boolean hasDepth;

    public Target(Texture... textures) {
        width = textures[0].width();
        height = textures[0].height();
        int colors = 0;
        for (Texture texture : textures) {
            int attachment =
                    texture.format() == Format.DEPTH32F ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0 + colors++;
            glNamedFramebufferTexture(id, attachment, texture.id(), 0);
        }
        hasDepth = colors < textures.length;
        glNamedFramebufferDrawBuffers(
                id,
                colors == 0
                        ? new int[] {GL_NONE}
                        : IntStream.range(0, colors)
                                .map(i -> GL_COLOR_ATTACHMENT0 + i)
                                .toArray());
        if (glCheckNamedFramebufferStatus(id, GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
            throw new GlException("The driver cannot draw a picture of " + width + "x" + height + " pixels.");
        }
    }

    /** Sends the next draws here. */
    public void bind(Blending blending) {
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, id);
        glViewport(0, 0, width, height);
        blending.apply();
        if (hasDepth) {
            glEnable(GL_DEPTH_TEST);
        } else {
            glDisable(GL_DEPTH_TEST);
        }
    }

    public void clearColor(int attachment, float[] rgba) {
        glClearNamedFramebufferfv(id, GL_COLOR, attachment, rgba);
    }

    public void clearDepth() {
        glClearNamedFramebufferfv(id, GL_DEPTH, 0, new float[] {1});
    }

    @Override
    public void close() {
        glDeleteFramebuffers(id);
    }
}
