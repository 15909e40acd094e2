package io.embercast.client;

import org.jspecify.annotations.Nullable;

/** A call that the server refused, that did not reach it, or that was not answered in time. */
public final class EmbercastException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String code;

    EmbercastException(String code, String message) {
        this(code, message, null);
    }

    EmbercastException(String code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    static EmbercastException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new EmbercastException("interrupted", "The wait for the server was interrupted.", cause);
    }

    /** One of the API's, such as {@code unknown-input}, or {@code unreachable}, {@code timeout} or {@code closed}. */
    public String code() {
        return code;
    }
}
