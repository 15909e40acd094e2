package io.embercast.engine.images;

import java.io.IOException;

/** An image cannot be read. The message is for the user, and leaves it to the caller to name the file. */
public final class ImageException extends IOException {
    private static final long serialVersionUID = 1L;

    ImageException(String message) {
        super(message);
    }

    ImageException(String message, Throwable cause) {
        super(message, cause);
    }

    static ImageException cutShort(ImageFormat format) {
        return new ImageException("The " + format + " image is cut short. Save or copy it again");
    }

    static ImageException damaged(ImageFormat format, String detail) {
        return new ImageException("The " + format + " image is damaged or of a kind that is not supported: " + detail);
    }
}
