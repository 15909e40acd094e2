package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_ALWAYS;
import static org.lwjgl.opengl.GL45C.GL_DRAW_FRAMEBUFFER;
import static org.lwjgl.opengl.GL45C.GL_INCR;
import static org.lwjgl.opengl.GL45C.GL_KEEP;
import static org.lwjgl.opengl.GL45C.GL_NONE;
import static org.lwjgl.opengl.GL45C.GL_QUERY_RESULT;
import static org.lwjgl.opengl.GL45C.GL_SAMPLES_PASSED;
import static org.lwjgl.opengl.GL45C.GL_STENCIL_ATTACHMENT;
import static org.lwjgl.opengl.GL45C.GL_STENCIL_INDEX;
import static org.lwjgl.opengl.GL45C.GL_STENCIL_INDEX8;
import static org.lwjgl.opengl.GL45C.GL_STENCIL_TEST;
import static org.lwjgl.opengl.GL45C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL45C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL45C.glBeginQuery;
import static org.lwjgl.opengl.GL45C.glBindFramebuffer;
import static org.lwjgl.opengl.GL45C.glClearTexImage;
import static org.lwjgl.opengl.GL45C.glCreateFramebuffers;
import static org.lwjgl.opengl.GL45C.glCreateQueries;
import static org.lwjgl.opengl.GL45C.glCreateTextures;
import static org.lwjgl.opengl.GL45C.glDeleteFramebuffers;
import static org.lwjgl.opengl.GL45C.glDeleteTextures;
import static org.lwjgl.opengl.GL45C.glEnable;
import static org.lwjgl.opengl.GL45C.glEndQuery;
import static org.lwjgl.opengl.GL45C.glGetQueryObjectui64;
import static org.lwjgl.opengl.GL45C.glGetTextureImage;
import static org.lwjgl.opengl.GL45C.glNamedFramebufferDrawBuffer;
import static org.lwjgl.opengl.GL45C.glNamedFramebufferTexture;
import static org.lwjgl.opengl.GL45C.glStencilFunc;
import static org.lwjgl.opengl.GL45C.glStencilMask;
import static org.lwjgl.opengl.GL45C.glStencilOp;
import static org.lwjgl.opengl.GL45C.glTextureStorage2D;
import static org.lwjgl.opengl.GL45C.glViewport;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.opengl.GL45C;

/** A target with no colour and no depth, which counts how often each pixel is drawn by any program. */
public final class Coverage implements AutoCloseable {
    private final int framebuffer = glCreateFramebuffers();
    private final int stencil = glCreateTextures(GL_TEXTURE_2D);
    private final List<Integer> queries = new ArrayList<>();
    private final int width;
    private final int height;

    public Coverage(int width, int height) {
        this.width = width;
        this.height = height;
        glTextureStorage2D(stencil, 1, GL_STENCIL_INDEX8, width, height);
        glClearTexImage(stencil, 0, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (ByteBuffer) null);
        glNamedFramebufferTexture(framebuffer, GL_STENCIL_ATTACHMENT, stencil, 0);
        glNamedFramebufferDrawBuffer(framebuffer, GL_NONE);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Sends a draw here, with the culling and clipping that are set. Bind another target before drawing there. */
    public void count(Runnable draw) {
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
        glViewport(0, 0, width, height);
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_ALWAYS, 0, 0xff);
        glStencilMask(0xff);
        glStencilOp(GL_KEEP, GL_INCR, GL_INCR);
        int query = glCreateQueries(GL_SAMPLES_PASSED);
        queries.add(query);
        glBeginQuery(GL_SAMPLES_PASSED, query);
        try {
            draw.run();
        } finally {
            glEndQuery(GL_SAMPLES_PASSED);
        }
    }

    /** Over all pixels, however high their counts. */
    public double mean() {
        long drawn = queries.stream()
                .mapToLong(query -> glGetQueryObjectui64(query, GL_QUERY_RESULT))
                .sum();
        return (double) drawn / width / height;
    }

    /** An unsigned byte for each pixel, bottom row first. A count stops at 255. */
    public ByteBuffer counts() {
        ByteBuffer counts = ByteBuffer.allocateDirect(width * height);
        glGetTextureImage(stencil, 0, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, counts);
        return counts;
    }

    @Override
    public void close() {
        queries.forEach(GL45C::glDeleteQueries);
        glDeleteFramebuffers(framebuffer);
        glDeleteTextures(stencil);
    }
}
