package io.embercast.engine.recipes;

import java.io.IOException;

/** A recipe gives nothing. The message is a whole sentence, which names the tool or the asset. */
public final class RecipeException extends IOException {
    private static final long serialVersionUID = 1L;

    RecipeException(String subject, Throwable cause) {
        this(subject + (cause instanceof OutOfMemoryError ? "there is not enough memory" : cause.getMessage()));
        initCause(cause);
    }

    public RecipeException(String message) {
        super(message.replaceFirst("\\.?$", "."));
    }
}
