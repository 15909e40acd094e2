package io.embercast.engine.gl;

/** Ends long work on the GPU whose result nobody wants any more. See {@link GlContext#whileWanted}. */
final class UnwantedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
}
