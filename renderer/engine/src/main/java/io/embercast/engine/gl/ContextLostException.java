package io.embercast.engine.gl;

/** The GPU was reset, and all that it held is gone. It is no {@link GlException}, since nothing may carry on after it. */
public final class ContextLostException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ContextLostException() {
        super("The driver reset the GPU. It does so after a fault, or when one frame takes it too long.");
    }
}
