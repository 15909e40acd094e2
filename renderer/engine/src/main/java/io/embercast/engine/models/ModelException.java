package io.embercast.engine.models;

/** A model cannot be read. The message is the end of a sentence for the user, and the caller names the file. */
final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ModelException(String message) {
        super(message);
    }
}
