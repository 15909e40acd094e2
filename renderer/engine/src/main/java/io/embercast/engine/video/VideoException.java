package io.embercast.engine.video;

/** An encoder or a muxer refused a request. The message says what was tried and why it failed. */
public final class VideoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    VideoException(String message) {
        super(message);
    }
}
