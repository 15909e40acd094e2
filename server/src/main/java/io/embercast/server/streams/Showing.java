package io.embercast.server.streams;

import io.embercast.protocol.v1.Picture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A picture while it is handed to its viewers. The first to need its form on the wire makes that for all. */
public final class Showing implements AutoCloseable {
    /** Outlasts the showing for as long as some viewer holds on to it. */
    public interface WireForm {
        void release();
    }

    private final Picture picture;
    private @Nullable WireForm wireForm;

    public Showing(Picture picture) {
        this.picture = picture;
    }

    /** Its data may be overwritten once the showing is closed. */
    public Picture picture() {
        return picture;
    }

    public <T extends WireForm> T as(Class<T> form, Function<Picture, T> make) {
        if (wireForm == null) {
            wireForm = make.apply(picture);
        }
        return form.cast(wireForm);
    }

    @Override
    public void close() {
        if (wireForm != null) {
            wireForm.release();
        }
    }
}
