package io.embercast.engine.gl;

import java.nio.IntBuffer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL10;
import org.lwjgl.egl.EGL12;
import org.lwjgl.egl.EGL15;
import org.lwjgl.system.MemoryStack;

/** Makes an OpenGL 4.5 core context, as robust as the driver offers. */
final class EglContexts {
    /** Best first. A driver refuses a context with an attribute that it does not know or cannot honour. */
    private static final int[][] ROBUSTNESS = {
        {
            EGL15.EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL15.EGL_LOSE_CONTEXT_ON_RESET,
            EGL15.EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL10.EGL_TRUE
        },
        {EGL15.EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL15.EGL_LOSE_CONTEXT_ON_RESET},
        {EGL15.EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL10.EGL_TRUE},
        {}
    };

    private EglContexts() {}

    /** A context that is current on this thread, or {@code EGL_NO_CONTEXT}. */
    static long create(long display, long sharesWith, boolean isDebug) {
        if (!EGL10.eglInitialize(display, new int[1], new int[1]) || !EGL12.eglBindAPI(EGL15.EGL_OPENGL_API)) {
            return EGL10.EGL_NO_CONTEXT;
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer config = stack.callocPointer(1);
            IntBuffer found = stack.callocInt(1);
            IntBuffer wanted = stack.ints(
                    EGL10.EGL_SURFACE_TYPE,
                    EGL10.EGL_PBUFFER_BIT,
                    EGL12.EGL_RENDERABLE_TYPE,
                    EGL15.EGL_OPENGL_BIT,
                    EGL10.EGL_NONE);
            if (!EGL10.eglChooseConfig(display, wanted, config, found) || found.get(0) == 0) {
                return EGL10.EGL_NO_CONTEXT;
            }
            for (int[] robustness : ROBUSTNESS) {
                IntBuffer attributes = attributes(stack, robustness, isDebug);
                long context = EGL10.eglCreateContext(display, config.get(0), sharesWith, attributes);
                if (context != EGL10.EGL_NO_CONTEXT) {
                    if (EGL10.eglMakeCurrent(display, EGL10.EGL_NO_SURFACE, EGL10.EGL_NO_SURFACE, context)) {
                        return context;
                    }
                    EGL10.eglDestroyContext(display, context);
                }
            }
            return EGL10.EGL_NO_CONTEXT;
        }
    }

    private static IntBuffer attributes(MemoryStack stack, int[] robustness, boolean isDebug) {
        IntBuffer list = stack.mallocInt(16).put(robustness);
        list.put(EGL15.EGL_CONTEXT_MAJOR_VERSION).put(4);
        list.put(EGL15.EGL_CONTEXT_MINOR_VERSION).put(5);
        list.put(EGL15.EGL_CONTEXT_OPENGL_PROFILE_MASK).put(EGL15.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT);
        // EGL 1.4 does not know this name, even to turn it off.
        if (isDebug) {
            list.put(EGL15.EGL_CONTEXT_OPENGL_DEBUG).put(EGL10.EGL_TRUE);
        }
        return list.put(EGL10.EGL_NONE).flip();
    }
}
