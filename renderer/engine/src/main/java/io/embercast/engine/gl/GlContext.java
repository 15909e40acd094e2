package io.embercast.engine.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL45C.GL_CONTEXT_LOST;
import static org.lwjgl.opengl.GL45C.GL_DEBUG_OUTPUT_SYNCHRONOUS;
import static org.lwjgl.opengl.GL45C.GL_DEBUG_SOURCE_SHADER_COMPILER;
import static org.lwjgl.opengl.GL45C.GL_DEBUG_TYPE_ERROR;
import static org.lwjgl.opengl.GL45C.GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR;
import static org.lwjgl.opengl.GL45C.GL_DITHER;
import static org.lwjgl.opengl.GL45C.GL_MAX_SHADER_STORAGE_BLOCK_SIZE;
import static org.lwjgl.opengl.GL45C.GL_MAX_TEXTURE_SIZE;
import static org.lwjgl.opengl.GL45C.GL_NO_ERROR;
import static org.lwjgl.opengl.GL45C.GL_OUT_OF_MEMORY;
import static org.lwjgl.opengl.GL45C.GL_PACK_ALIGNMENT;
import static org.lwjgl.opengl.GL45C.GL_RENDERER;
import static org.lwjgl.opengl.GL45C.GL_UNPACK_ALIGNMENT;
import static org.lwjgl.opengl.GL45C.glDebugMessageCallback;
import static org.lwjgl.opengl.GL45C.glDisable;
import static org.lwjgl.opengl.GL45C.glEnable;
import static org.lwjgl.opengl.GL45C.glFinish;
import static org.lwjgl.opengl.GL45C.glGetError;
import static org.lwjgl.opengl.GL45C.glGetInteger;
import static org.lwjgl.opengl.GL45C.glGetInteger64;
import static org.lwjgl.opengl.GL45C.glGetString;
import static org.lwjgl.opengl.GL45C.glPixelStorei;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.egl.EGL;
import org.lwjgl.egl.EGL10;
import org.lwjgl.egl.EGL12;
import org.lwjgl.egl.EGL15;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GLCapabilities;
import org.lwjgl.opengl.GLDebugMessageCallback;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.MemoryUtil;

/** A headless OpenGL 4.5 core context, current on the thread that opened or last entered it. It needs neither X nor GLX. */
public final class GlContext implements AutoCloseable {
    private static final String REMEDY = " On Debian or Ubuntu, install libegl1, libegl-mesa0, libgl1-mesa-dri and"
            + " libopengl0. For an NVIDIA GPU, its driver must have a file in /usr/share/glvnd/egl_vendor.d.";

    private static final ThreadLocal<GlContext> CURRENT = new ThreadLocal<>();

    private static boolean functionsLoaded;

    private final long display;
    private final long context;
    private final GLCapabilities capabilities;
    private final Driver driver;
    private final Quads quads;
    private final String rendererName;
    private final boolean isSoftware;
    private final Programs programs = new Programs(this::announceSlowWork);
    private Runnable slowWorkListener = () -> {};
    private @Nullable Consumer<String> passListener;
    private BooleanSupplier isWanted = () -> true;
    private final List<String> complaints = new ArrayList<>();
    private @Nullable GLDebugMessageCallback listener;

    private GlContext(long display, long context, boolean isDebug) {
        this.display = display;
        this.context = context;
        loadFunctions();
        capabilities = GL.createCapabilities();
        rendererName = String.valueOf(glGetString(GL_RENDERER));
        isSoftware = Driver.isSoftware(rendererName);
        driver = new Driver(!isSoftware);
        CURRENT.set(this);
        quads = new Quads();
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glDisable(GL_DITHER);
        if (isDebug) {
            listen();
        }
    }

    /** Opens the best device: a GPU when one works, else the software renderer. */
    public static GlContext open() {
        return open(false);
    }

    /** A context whose {@link #check} also fails on undefined behaviour that the driver notices. */
    public static GlContext openDebug() {
        return open(true);
    }

    private static GlContext open(boolean isDebug) {
        Configuration.OPENGL_EXPLICIT_INIT.set(true);
        List<Long> displays;
        try {
            displays = EglDisplays.bestFirst();
        } catch (LinkageError | IllegalStateException missing) {
            throw new GlException("Cannot draw: the EGL library does not load." + REMEDY);
        }
        for (long display : displays) {
            long context = EglContexts.create(display, EGL10.EGL_NO_CONTEXT, isDebug);
            if (context != EGL10.EGL_NO_CONTEXT) {
                return new GlContext(display, context, isDebug);
            }
        }
        throw new GlException("Cannot draw: no EGL driver here offers OpenGL 4.5." + REMEDY);
    }

    /** The calling thread's. */
    public static GlContext current() {
        return requireNonNull(CURRENT.get(), "This thread has no OpenGL context.");
    }

    /** Opens another on the calling thread. Each can use the textures and buffers that the other has finished. */
    public GlContext openShared() {
        long shared = EglContexts.create(display, context, listener != null);
        if (shared == EGL10.EGL_NO_CONTEXT) {
            throw new GlException("The driver has no room for a second context.");
        }
        return new GlContext(display, shared, listener != null);
    }

    /** Finishes its work, and frees it for another thread to enter. */
    public void leave() {
        driver.dropFramebuffers();
        finish();
        release();
    }

    private void release() {
        EGL10.eglMakeCurrent(display, EGL10.EGL_NO_SURFACE, EGL10.EGL_NO_SURFACE, EGL10.EGL_NO_CONTEXT);
        GL.setCapabilities(null);
        CURRENT.remove();
    }

    public void enter() {
        if (!EGL12.eglBindAPI(EGL15.EGL_OPENGL_API)
                || !EGL10.eglMakeCurrent(display, EGL10.EGL_NO_SURFACE, EGL10.EGL_NO_SURFACE, context)) {
            throw new ContextLostException();
        }
        GL.setCapabilities(capabilities);
        CURRENT.set(this);
    }

    /** Has the calling thread go on in a shared context, where the same watchdog hears of slow work. */
    public void giveWayTo(GlContext next) {
        leave();
        next.enter();
        next.slowWorkListener = slowWorkListener;
        slowWorkListener = () -> {};
    }

    /** Waits until all that was issued is done, and so may be read in a shared context. */
    public void finish() {
        glFinish();
    }

    Driver driver() {
        return driver;
    }

    private static synchronized void loadFunctions() {
        if (!functionsLoaded) {
            long lookUp = EGL.getCapabilities().eglGetProcAddress;
            GL.create(name -> org.lwjgl.system.JNI.callPP(MemoryUtil.memAddress(name), lookUp));
            functionsLoaded = true;
        }
    }

    private void listen() {
        listener = GLDebugMessageCallback.create((source, type, id, severity, length, message, user) -> {
            // A shader that fails is reported where it is compiled, and may be a user's.
            boolean isError = type == GL_DEBUG_TYPE_ERROR && source != GL_DEBUG_SOURCE_SHADER_COMPILER;
            if (isError || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) {
                complaints.add(GLDebugMessageCallback.getMessage(length, message));
            }
        });
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(listener, 0);
    }

    /** As the driver names itself. */
    public String rendererName() {
        return rendererName;
    }

    public boolean isSoftware() {
        return isSoftware;
    }

    /** Has this called before each compilation or large upload, which a watchdog should allow time for. */
    public void beforeSlowWork(Runnable warn) {
        slowWorkListener = warn;
    }

    public void announceSlowWork() {
        slowWorkListener.run();
    }

    /** Does work, unless it stops being wanted and comes to a {@link #stopIfUnwanted}. */
    public <T> Optional<T> whileWanted(BooleanSupplier wanted, Supplier<T> work) {
        isWanted = wanted;
        try {
            return Optional.of(work.get());
        } catch (UnwantedException stopped) {
            return Optional.empty();
        } finally {
            isWanted = () -> true;
        }
    }

    /** For long work to call at places where it can start again. */
    public void stopIfUnwanted() {
        if (!isWanted.getAsBoolean()) {
            throw new UnwantedException();
        }
    }

    /** Has this told the name of each pass once the GPU has finished it, which stalls the GPU. Null ends that. */
    public void afterEachPass(@Nullable Consumer<String> listener) {
        passListener = listener;
    }

    /** Names the work since the last call, for those who time it. */
    public void endPass(String name) {
        if (passListener != null) {
            glFinish();
            passListener.accept(name);
        }
    }

    /** Does work that is timed as one pass, whatever passes it has inside. */
    public void asOnePass(String name, Runnable work) {
        Consumer<String> timing = passListener;
        passListener = null;
        try {
            work.run();
        } finally {
            passListener = timing;
        }
        endPass(name);
    }

    public Programs programs() {
        return programs;
    }

    /** The most bytes that a shader can reach in one buffer. */
    public long maxBufferBytes() {
        return glGetInteger64(GL_MAX_SHADER_STORAGE_BLOCK_SIZE);
    }

    /** The longest side of a 2D texture. */
    public int maxTextureSide() {
        return glGetInteger(GL_MAX_TEXTURE_SIZE);
    }

    /** Throws if the driver has reported an error since the last check. */
    public void check() {
        driver.requireAlive();
        int error = glGetError();
        if (error == GL_CONTEXT_LOST) {
            throw new ContextLostException();
        }
        if (error == GL_OUT_OF_MEMORY) {
            throw new GlException("The GPU is out of memory.");
        }
        if (error != GL_NO_ERROR || !complaints.isEmpty()) {
            String message = "OpenGL reports error 0x%x. %s".formatted(error, String.join(" ", complaints));
            complaints.clear();
            throw new GlException(message.strip());
        }
    }

    @Override
    public void close() {
        programs.close();
        quads.close();
        release();
        EGL10.eglDestroyContext(display, context);
        if (listener != null) {
            listener.free();
        }
    }
}
