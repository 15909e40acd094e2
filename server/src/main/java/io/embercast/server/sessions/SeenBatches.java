package io.embercast.server.sessions;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the revision that a session's batch made, and spares nearly every new batch the query. It holds one bit for the
 * hash of each stored id, which is complete because only the holder of the lease writes.
 */
final class SeenBatches {
    private static final int BITS = 1 << 17;

    private final SessionStore store;
    private final String sessionId;
    private @Nullable BitSet hashes;
    private int added;

    SeenBatches(SessionStore store, String sessionId) {
        this.store = store;
        this.sessionId = sessionId;
    }

    Optional<Integer> revisionMadeBy(String batchId) {
        if (batchId.isEmpty()) {
            return Optional.empty();
        }
        if (hashes == null || added > SessionStore.REMEMBERED_BATCHES) {
            BitSet stored = new BitSet();
            store.batchIds(sessionId).forEach(id -> stored.set(bitOf(id)));
            hashes = stored;
            added = 0;
        }
        return hashes.get(bitOf(batchId)) ? store.revisionMadeBy(sessionId, batchId) : Optional.empty();
    }

    /** Call it before the write, which may succeed though it seems to fail. */
    void add(String batchId) {
        if (hashes != null) {
            hashes.set(bitOf(batchId));
            added++;
        }
    }

    /** For when the stored session may differ from what is known of it. */
    void forget() {
        hashes = null;
    }

    private static int bitOf(String batchId) {
        return batchId.hashCode() & (BITS - 1);
    }
}
