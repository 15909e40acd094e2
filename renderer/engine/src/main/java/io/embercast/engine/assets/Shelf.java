package io.embercast.engine.assets;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Shared;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** What shared contexts have loaded: each thing once, for as long as it has a user. Any thread may use it. */
final class Shelf<T> {
    private final Map<Object, Shared<T>> things = new ConcurrentHashMap<>();

    /** Release the result when it is no longer used. */
    Optional<Shared<T>> borrow(Object key) {
        return Optional.ofNullable(things.get(key)).filter(Shared::tryRetain);
    }

    /** Takes a thing that the caller has just loaded, and is the first user of. */
    Shared<T> put(Object key, T thing, Consumer<T> free) {
        GlContext.current().finish();
        Shared<T> shared = new Shared<>(thing, unused -> {
            things.computeIfPresent(key, (same, shelved) -> shelved.get().equals(thing) ? null : shelved);
            free.accept(thing);
        });
        things.put(key, shared);
        return shared;
    }
}
