package io.embercast.engine.gl;

import static org.lwjgl.opengl.GL45C.GL_NO_ERROR;
import static org.lwjgl.opengl.GL45C.GL_SYNC_FLUSH_COMMANDS_BIT;
import static org.lwjgl.opengl.GL45C.GL_SYNC_GPU_COMMANDS_COMPLETE;
import static org.lwjgl.opengl.GL45C.glClientWaitSync;
import static org.lwjgl.opengl.GL45C.glDeleteSync;
import static org.lwjgl.opengl.GL45C.glFenceSync;
import static org.lwjgl.opengl.GL45C.glFlush;
import static org.lwjgl.opengl.GL45C.glGetGraphicsResetStatus;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The care that a real GPU needs and a software renderer does not, for the context of this thread. */
final class Driver {
    private static final Pattern SOFTWARE = Pattern.compile("(?i)llvmpipe|softpipe|swiftshader|software");
    private static final int GROUPS_PER_BATCH = 32_768;
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** Those that have a framebuffer here, which unlike a texture no other context can use. */
    private final Set<Target> targets = new HashSet<>();

    private boolean isGpu;
    private boolean isLost;
    private long groupsInBatch;
    private long lastBatchFence;

    Driver(boolean isGpu) {
        this.isGpu = isGpu;
    }

    static Driver current() {
        return GlContext.current().driver();
    }

    Set<Target> targets() {
        return targets;
    }

    void dropFramebuffers() {
        List.copyOf(targets).forEach(Target::dropFramebuffer);
    }

    static boolean isSoftware(String rendererName) {
        return SOFTWARE.matcher(rendererName).find();
    }

    boolean isGpu() {
        return isGpu;
    }

    /** Lets a test take a GPU's paths in software. */
    void treatAsGpu(boolean value) {
        isGpu = value;
    }

    /** After a reset, commands do nothing and reads leave their results unwritten, so ask before trusting one. */
    void requireAlive() {
        // A driver tells of a reset only until it is over.
        isLost |= glGetGraphicsResetStatus() != GL_NO_ERROR;
        if (isLost) {
            throw new ContextLostException();
        }
    }

    /**
     * Hands work to the GPU in batches, since a watchdog times all that is handed over at once. It then waits for the
     * batch before, so that a seek, which is timed on the CPU, cannot run far ahead of the GPU.
     */
    void noteDispatch(long groups) {
        groupsInBatch += groups;
        if (isGpu && groupsInBatch >= GROUPS_PER_BATCH) {
            groupsInBatch = 0;
            long earlier = lastBatchFence;
            lastBatchFence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
            glFlush();
            if (earlier != 0) {
                glClientWaitSync(earlier, GL_SYNC_FLUSH_COMMANDS_BIT, PATIENCE_NANOS);
                glDeleteSync(earlier);
            }
            requireAlive();
        }
    }
}
