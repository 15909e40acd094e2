package io.embercast.vdb.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A volume file cannot be read or written. The message is for the user: it names the file, the place and the cause. */
public final class VolumeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    VolumeException(String message) {
        super(message);
    }

    VolumeException(String place, IOException cause) {
        super(place + ": " + describe(cause), cause);
    }

    private static String describe(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        return cause instanceof AccessDeniedException
                ? "permission denied"
                : Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
