package io.embercast.server.streams;

import io.embercast.protocol.v1.Picture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A picture while it is handed to its viewers. The first to need its form on the wire makes that for all. */
public final class Showing implements AutoCloseable {
    /** Outlasts the showing for as long as some viewer holds on to it. */
    public interface WireForm {
        void release();
    }

    private final Picture picture;
    private final AtomicLong handOutNanos = new AtomicLong();
    private @Nullable WireForm wireForm;

    public Showing(Picture picture) {
        this.picture = picture;
    }

    /** Its data may be overwritten once the showing is closed. */
    public Picture picture() {
        return picture;
    }

    /** Says, from any thread, how long the picture waited for a socket that was free. */
    public void noteWait(long nanos) {
        handOutNanos.accumulateAndGet(nanos, Math::max);
    }

    /** How long the server has taken so far to hand it to all. It reads their answers only after that. */
    LongSupplier handOutNanos() {
        return handOutNanos::get;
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
