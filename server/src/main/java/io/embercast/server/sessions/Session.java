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
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;

/** A document that several people edit. Its lock puts their edits in order, and is held while one is stored. */
public final class Session {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    private static final int MAX_BATCH_ID_LENGTH = 128;

    private final String id;
    private final SessionStore store;
    private final Assets assets;
    private final Room room;

    private volatile Revision revision;
    private AssetPaths assetPaths;
    private @Nullable OpenFolder folder;
    private List<Problem> fileProblems = List.of();
    private boolean deleted;

    Session(String id, Revision revision, SessionStore store, Assets assets, Rooms rooms) {
        this.id = id;
        this.revision = revision;
        this.store = store;
        this.assets = assets;
        assetPaths = AssetPaths.find(revision.effect().assets(), assets, null);
        room = rooms.open(id, documentOf(revision, assetPaths));
    }

    public String id() {
        return id;
    }

    public Room room() {
        return room;
    }

    public Effect effect() {
        return revision.effect();
    }

    public synchronized Document document() {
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
        if (batchId.length() > MAX_BATCH_ID_LENGTH) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad-edit",
                    "A batch's id may have at most " + MAX_BATCH_ID_LENGTH + " characters.");
        }
        Optional<Integer> earlier = batchId.isEmpty() ? Optional.empty() : store.revisionMadeBy(id, batchId);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        Revision previous = revision;
        Revision next = Revision.of(previous.number() + 1, Editor.apply(previous.effect(), edits));
        if (role != Role.OWNER) {
            next.effect().assets().forEach(this::requireOwnAsset);
        }
        commit(next, batchId);
        boolean replaced = edits.stream().anyMatch(Edit.ReplaceEffect.class::isInstance);
        room.announce(next.asSnapshot(), replaced ? next.asSnapshot() : next.asNewsAfter(previous, batchId));
        return next.number();
    }

    private void commit(Revision next, String batchId) {
        AssetPaths paths = pathsOf(next.effect());
        // The worker starts on the next frame while the disk catches up.
        room.draw(documentOf(next, paths));
        try {
            if (!next.effect().assets().equals(effect().assets())) {
                store.addAssets(id, effect().assets().values());
            }
            store.update(next.stored(id), batchId);
        } catch (DataAccessException | TransactionException failure) {
            room.draw(document());
            LOG.error(
                    "Could not store an edit: {}",
                    failure.getMostSpecificCause().toString());
            throw new Refusal(
                    Refusal.Kind.UNAVAILABLE,
                    "storage-failed",
                    "The edit could not be stored, so it was not applied. The server's disk may be full.");
        }
        revision = next;
        assetPaths = paths;
        reportProblems();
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
            room.draw(document());
            reportProblems();
        }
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
