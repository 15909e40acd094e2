package io.embercast.server.storage;

import java.io.IOException;

/** A store of files that is elsewhere could not be reached, or refused. */
public final class BlobStoreException extends IOException {
    private static final long serialVersionUID = 1;

    BlobStoreException(String message, Throwable cause) {
        super(message, cause);
    }
}
