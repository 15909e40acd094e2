package io.embercast.engine.gl;

/** The driver cannot be started, or refused something. The message is for the user. */
public final class GlException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public GlException(String message) {
        super(message);
    }
}
