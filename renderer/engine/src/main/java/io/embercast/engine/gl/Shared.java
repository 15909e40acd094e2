package io.embercast.engine.gl;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Something on the GPU that is freed when its last user lets go. Threads with shared contexts may each be one. */
public final class Shared<T> {
    private final T thing;
    private final Consumer<T> free;
    private final AtomicInteger users = new AtomicInteger(1);

    /** The caller is its first user. */
    public Shared(T thing, Consumer<T> free) {
        this.thing = thing;
        this.free = free;
    }

    public T get() {
        return thing;
    }

    /** Adds a user, unless the last has gone. */
    public boolean tryRetain() {
        return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    /** Adds a user, for a caller who is one. */
    public Shared<T> retain() {
        users.incrementAndGet();
        return this;
    }

    public boolean hasOtherUsers() {
        return users.get() > 1;
    }

    public void release() {
        if (users.decrementAndGet() == 0) {
            free.accept(thing);
        }
    }
}
