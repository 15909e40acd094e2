package io.embercast.server.sessions;

import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.Editor;
import io.embercast.protocol.v1.Problem;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.server.assets.AssetPaths;
import io.embercast.server.assets.Assets;
import io.embercast.server.assets.OpenFolder;
import io.embercast.server.problems.Refusal;
import io.embercast.server.rooms.Room;
import io.embercast.server.rooms.Rooms;
import io.embercast.server.storage.Outages;
import io.micrometer.core.instrument.Metrics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** A document that several people edit. Its lock puts their edits in order, and is held while one is stored. */
public final class Session {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    private static final int MAX_BATCH_ID_LENGTH = 128;

    private final String id;
    private final String lease;
    private final SessionStore store;
    private final Assets assets;
    private final Room room;
    private final SeenBatches batches;
    private final Editor editor = new Editor();
    private final SessionInput input = new SessionInput(this);
    private final Sinks.Empty<Void> handedOver = Sinks.empty();
    private final AtomicBoolean hosted = new AtomicBoolean(true);

    private volatile Revision revision;
    private AssetPaths assetPaths = AssetPaths.NONE;
    private volatile boolean assetsFound;
    private @Nullable OpenFolder folder;
    private List<Problem> fileProblems = List.of();
    private boolean deleted;

    /** A write failed, and the database may have taken it all the same. */
    private volatile boolean inDoubt;

    Session(String id, String lease, Revision revision, SessionStore store, Assets assets, Rooms rooms) {
        this.id = id;
        this.lease = lease;
        this.revision = revision;
        this.store = store;
        this.assets = assets;
        batches = new SeenBatches(store, id);
        room = rooms.open(id, documentOf(revision, assetPaths));
    }

    public String id() {
        return id;
    }

    public String lease() {
        return lease;
    }

    /** Completes once this server does not host the session, after which this object takes no edit. */
    public Mono<Void> handedOver() {
        return handedOver.asMono();
    }

    boolean isHosted() {
        return hosted.get();
    }

    /** Takes no lock, so that nothing which waits for a store can delay it. The lease keeps a write under way out. */
    void handOver() {
        if (hosted.getAndSet(false)) {
            handedOver.tryEmitEmpty();
            room.close();
        }
    }

    /** Makes this a copy to read from, of a session that is not hosted here. */
    Session asCopy() {
        hosted.set(false);
        handedOver.tryEmitEmpty();
        return this;
    }

    /** Fetches the assets, the first time. */
    Session ready() {
        if (!assetsFound) {
            findAssets(false);
        }
        return this;
    }

    public Room room() {
        return room;
    }

    public SessionInput input() {
        return input;
    }

    public Effect effect() {
        return revision.effect();
    }

    public synchronized Document document() {
        ready();
        return documentOf(revision, assetPaths);
    }

    public synchronized SessionStore.Summary summary() {
        return new SessionStore.Summary(
                id, revision.name(), revision.number(), store.updatedAt(id).orElseThrow(() -> Sessions.unknown(id)));
    }

    /** Edits as the owner. */
    public int edit(String batchId, List<Edit> edits) {
        return edit(batchId, edits, Role.OWNER);
    }

    /**
     * Applies a batch whole or throws, and returns the revision that it made once that is stored. A batch whose id
     * has been seen gets the answer that it got before. The id may be empty.
     */
    public synchronized int edit(String batchId, List<Edit> edits, Role role) {
        role.requireEditing();
        if (deleted) {
            throw Sessions.unknown(id);
        }
        if (batchId.length() > MAX_BATCH_ID_LENGTH || batchId.indexOf('\0') >= 0) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad-edit",
                    "A batch's id may have at most " + MAX_BATCH_ID_LENGTH + " characters, and no NUL.");
        }
        long startNanos = System.nanoTime();
        String outcome = "refused";
        try {
            Optional<Integer> made;
            do {
                made = attempt(batchId, edits, role);
            } while (made.isEmpty());
            outcome = "stored";
            return made.get();
        } catch (DataAccessException | TransactionException failure) {
            outcome = "failed";
            LOG.atError().addKeyValue("session.id", id).log("Could not store an edit: {}", Outages.causeOf(failure));
            String cause = Outages.refusalFor(failure).map(Refusal::getMessage).orElse("The server's log says why.");
            throw new Refusal(
                    Refusal.Kind.UNAVAILABLE,
                    Outages.CODE,
                    "The edit could not be stored, so it was not applied. " + cause);
        } finally {
            Metrics.timer("embercast.edits", "outcome", outcome)
                    .record(System.nanoTime() - startNanos, TimeUnit.NANOSECONDS);
        }
    }

    /** Empty when the stored session turned out to differ from this one. */
    private Optional<Integer> attempt(String batchId, List<Edit> edits, Role role) {
        settleDoubt();
        if (!isHosted()) {
            // The client's socket closes before this refusal can reach it, so it sends the edit to the next host.
            handedOver.tryEmitEmpty();
            throw Sessions.moved();
        }
        Optional<Integer> earlier = batches.revisionMadeBy(batchId);
        if (earlier.isPresent()) {
            return earlier;
        }
        Revision previous = revision;
        Revision next = Revision.of(previous.number() + 1, editor.edit(previous.effect(), edits));
        if (role != Role.OWNER) {
            next.effect().assets().forEach(this::requireOwnAsset);
        }
        if (!commit(next, batchId)) {
            return Optional.empty();
        }
        boolean replaced = edits.stream().anyMatch(Edit.ReplaceEffect.class::isInstance);
        room.announce(next.asSnapshot(), replaced ? next.asSnapshot() : next.asNewsAfter(previous, batchId));
        return Optional.of(next.number());
    }

    private boolean commit(Revision next, String batchId) {
        boolean sameAssets = next.effect().assets().equals(effect().assets());
        AssetPaths paths = sameAssets && folder == null ? assetPaths : pathsOf(next.effect());
        // The worker starts on the next frame while the disk catches up.
        room.draw(documentOf(next, paths));
        inDoubt = true;
        batches.add(batchId);
        try {
            if (!sameAssets) {
                store.addAssets(id, effect().assets().values());
            }
            if (!store.update(next.stored(id, lease), batchId)) {
                return false;
            }
            inDoubt = false;
        } finally {
            if (inDoubt) {
                room.draw(document());
            }
        }
        revision = next;
        assetPaths = paths;
        reportProblems();
        return true;
    }

    /** After a write that failed, takes up what the database holds. */
    void settleDoubt() {
        if (inDoubt) {
            readAgain();
        }
    }

    private synchronized void readAgain() {
        Optional<SessionStore.Stored> stored =
                store.find(id).filter(row -> row.lease().equals(lease));
        batches.forget();
        inDoubt = false;
        if (stored.isEmpty()) {
            handOver();
        } else if (stored.get().revision() != revision.number()) {
            revision = Revision.of(stored.get());
            findAssets(true);
            room.announce(revision.asSnapshot(), revision.asSnapshot());
        }
    }

    private void requireOwnAsset(String name, String source) {
        if (!hasAsset(source)) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "foreign-asset",
                    "Asset \"" + name + "\": a link reaches only this session's assets. Upload the file to use it.");
        }
    }

    /** Whether the effect names a source or once did, or a guest of this session uploaded it. */
    public boolean hasAsset(String source) {
        return effect().assets().containsValue(source) || store.hasAsset(id, source);
    }

    public void addAsset(String assetId) {
        store.addAssets(id, List.of(assetId));
    }

    /** Where the assets of this session's effect, or of an earlier version of it, are on disk. */
    public synchronized AssetPaths pathsOf(Effect effect) {
        return AssetPaths.find(effect.assets(), assets, folder);
    }

    /** Lets this session's document name files in a folder, until the server stops. */
    public synchronized void open(OpenFolder opened) {
        folder = opened;
        findAssets(false);
    }

    /** Looks for the assets' files again. The worker is told if they moved, or `evenIfUnmoved`. */
    public synchronized void findAssets(boolean evenIfUnmoved) {
        AssetPaths paths = pathsOf(effect());
        if (evenIfUnmoved || !paths.equals(assetPaths)) {
            assetPaths = paths;
            room.draw(documentOf(revision, paths));
            reportProblems();
        }
        assetsFound = true;
    }

    /** Shows viewers what is wrong with the file that this session follows. */
    public synchronized void reportFileProblems(List<Problem> problems) {
        fileProblems = problems;
        reportProblems();
    }

    synchronized void delete() {
        store.delete(id);
        deleted = true;
        room.close();
    }

    private void reportProblems() {
        room.report(Stream.concat(fileProblems.stream(), assetPaths.problems().stream())
                .toList());
    }

    private static Document documentOf(Revision revision, AssetPaths paths) {
        return Document.newBuilder()
                .setRevision(revision.number())
                .setEffectJson(revision.json())
                .putAllAssetPaths(paths.byName())
                .build();
    }
}
