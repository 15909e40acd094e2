package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL11C.glFinish;
import static org.lwjgl.opengl.GL45C.GL_COLOR;
import static org.lwjgl.opengl.GL45C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL45C.GL_DEPTH;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_STENCIL;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_STENCIL_ATTACHMENT;
import static org.lwjgl.opengl.GL45C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL45C.GL_DRAW_FRAMEBUFFER;
import static org.lwjgl.opengl.GL45C.GL_FRAMEBUFFER_COMPLETE;
import static org.lwjgl.opengl.GL45C.GL_NONE;
import static org.lwjgl.opengl.GL45C.GL_SCISSOR_TEST;
import static org.lwjgl.opengl.GL45C.glBindFramebuffer;
import static org.lwjgl.opengl.GL45C.glCheckNamedFramebufferStatus;
import static org.lwjgl.opengl.GL45C.glClearNamedFramebufferfi;
import static org.lwjgl.opengl.GL45C.glClearNamedFramebufferfv;
import static org.lwjgl.opengl.GL45C.glCreateFramebuffers;
import static org.lwjgl.opengl.GL45C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL45C.glDisable;
import static org.lwjgl.opengl.GL45C.glEnable;
import static org.lwjgl.opengl.GL45C.glNamedFramebufferDrawBuffers;
import static org.lwjgl.opengl.GL45C.glNamedFramebufferTexture;
import static org.lwjgl.opengl.GL45C.glNamedFramebufferTextureLayer;
import static org.lwjgl.opengl.GL45C.glScissor;
import static org.lwjgl.opengl.GL45C.glViewport;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Textures of one size to draw into. It does not own them. One of them may be a depth texture, which keeps the nearest. */
public final class Target implements AutoCloseable {
    private final Texture[] textures;
    private final int layer;
    private final int width;
    private final int height;
    private boolean hasDepth;

    /** Made when it is needed, in whichever context is current. */
    private int framebuffer;

    public Target(Texture... textures) {
        this(-1, textures);
    }

    public static Target ofLayer(Texture layers, int layer) {
        return new Target(layer, layers);
    }

    private Target(int layer, Texture... textures) {
        width = textures[0].width();
        height = textures[0].height();
        this.textures = textures;
        this.layer = layer;
    }

    private int id() {
        if (framebuffer == 0) {
            framebuffer = glCreateFramebuffers();
            Driver.current().targets().add(this);
            attach(framebuffer);
        }
        return framebuffer;
    }

    void dropFramebuffer() {
        if (framebuffer != 0) {
            glDeleteFramebuffers(framebuffer);
            Driver.current().targets().remove(this);
            framebuffer = 0;
        }
    }

    private void attach(int id) {
        int colors = 0;
        for (Texture texture : textures) {
            int attachment = switch (texture.format()) {
                case DEPTH32F -> GL_DEPTH_ATTACHMENT;
                case DEPTH32F_STENCIL8 -> GL_DEPTH_STENCIL_ATTACHMENT;
                default -> GL_COLOR_ATTACHMENT0 + colors++;
            };
            if (layer < 0) {
                glNamedFramebufferTexture(id, attachment, texture.id(), 0);
            } else {
                glNamedFramebufferTextureLayer(id, attachment, texture.id(), 0, layer);
            }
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
            Driver.current().requireAlive();
            throw new GlException("The driver cannot draw a picture of " + width + "x" + height + " pixels.");
        }
    }

    /** Sends the next draws here. */
    public void bind(Blending blending) {
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, id());
        glViewport(0, 0, width, height);
        Rules.reset();
        blending.apply();
        if (hasDepth) {
            glEnable(GL_DEPTH_TEST);
        } else {
            glDisable(GL_DEPTH_TEST);
        }
    }

    /**
     * Does a draw in bands from the bottom up, each of several once the GPU is idle, for as long as it is still wanted. Returns whether
     * it came to the end.
     */
    public boolean drawInBands(int bands, BooleanSupplier isWanted, Runnable draw) {
        glEnable(GL_SCISSOR_TEST);
        try {
            for (int band = 0; band < bands; band++) {
                if (bands > 1) {
                    glFinish();
                }
                if (!isWanted.getAsBoolean()) {
                    return false;
                }
                int bottom = height * band / bands;
                glScissor(0, bottom, width, height * (band + 1) / bands - bottom);
                draw.run();
            }
            return true;
        } finally {
            glDisable(GL_SCISSOR_TEST);
        }
    }

    public void clearColor(int attachment, float[] rgba) {
        Rules.reset();
        glClearNamedFramebufferfv(id(), GL_COLOR, attachment, rgba);
    }

    public void clearDepth(float depth) {
        Rules.reset();
        glClearNamedFramebufferfv(id(), GL_DEPTH, 0, new float[] {depth});
    }

    /** Sets the first colour, the depth and the stencil to 0, between pixels that count from the bottom left. */
    public void clearAll(int left, int bottom, int right, int top) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(left, bottom, right - left, top - bottom);
        clearColor(0, new float[4]);
        glClearNamedFramebufferfi(id(), GL_DEPTH_STENCIL, 0, 0, 0);
        glDisable(GL_SCISSOR_TEST);
    }

    @Override
    public void close() {
        dropFramebuffer();
    }
}
