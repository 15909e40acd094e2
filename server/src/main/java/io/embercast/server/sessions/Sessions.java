package io.embercast.server.sessions;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.limits.Limit;
import io.embercast.server.assets.Assets;
import io.embercast.server.problems.Refusal;
import io.embercast.server.rooms.Rooms;
import io.embercast.server.storage.Ids;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** All sessions. One is read from the database when it is first asked for. Methods may wait for the disk. */
public final class Sessions {
    /** The limit of a document, and so of a request's body and of a live message. */
    public static final int MAX_EFFECT_BYTES = (int) Limit.MESSAGE_MEGABYTES.bytes();

    /** The servers that share the database, this one among them. */
    public interface Cluster {
        /** Throws a {@link Refusal} if none could show another session. */
        void requireRoom();

        int viewersOf(String sessionId);
    }

    /** No row has it. */
    private static final String NO_LEASE = "none";

    private final @Nullable Cluster cluster;
    private final SessionStore store;
    private final Assets assets;
    private final Rooms rooms;
    private final Map<String, Session> loaded = new ConcurrentHashMap<>();

    /** For a server that is alone, and so hosts every session. */
    public Sessions(SessionStore store, Assets assets, Rooms rooms) {
        this(store, assets, rooms, null);
    }

    public Sessions(SessionStore store, Assets assets, Rooms rooms, @Nullable Cluster cluster) {
        this.cluster = cluster;
        this.store = store;
        this.assets = assets;
        this.rooms = rooms;
    }

    /** Throws if the effect is not valid. */
    public Session create(Effect effect) {
        if (cluster != null) {
            cluster.requireRoom();
        }
        return create(effect, null);
    }

    /** The session that was made for `origin` before, as it was left, or else a new one of the effect. */
    public Session findOrCreate(String origin, Effect effect) {
        return store.idOf(origin).flatMap(this::find).orElseGet(() -> create(effect, origin));
    }

    private Session create(Effect effect, @Nullable String origin) {
        EffectCompiler.compile(effect);
        String id = Ids.next();
        store.insert(Revision.of(1, effect).stored(id, ""), origin);
        return get(origin == null ? id : store.idOf(origin).orElse(id));
    }

    /** In a cluster, a session that is not hosted here comes as a copy that can be read and not edited. */
    public Optional<Session> find(String id) {
        if (cluster == null) {
            return Optional.ofNullable(loaded.computeIfAbsent(
                            id, key -> store.find(id).map(this::load).orElse(null)))
                    .map(Session::ready);
        }
        return hosted(id)
                .map(Session::ready)
                .or(() -> store.find(id)
                        .map(row -> new Session(id, NO_LEASE, Revision.of(row), store, assets, rooms).asCopy()));
    }

    public Optional<Session> hosted(String id) {
        return Optional.ofNullable(loaded.get(id)).filter(Session::isHosted);
    }

    public List<Session> hosted() {
        return List.copyOf(loaded.values());
    }

    /** Starts to host a session. It is false if the lease has passed on meanwhile. */
    public boolean host(String id, String lease) {
        Session held = loaded.get(id);
        if (held != null && held.lease().equals(lease) && held.isHosted()) {
            return true;
        }
        Optional<SessionStore.Stored> row =
                store.find(id).filter(it -> it.lease().equals(lease));
        if (row.isEmpty()) {
            return false;
        }
        if (held != null) {
            handOver(held);
        }
        loaded.computeIfAbsent(id, key -> load(row.get()));
        return true;
    }

    /** Stops hosting a session. Its clients are told to connect again. */
    public void handOver(Session session) {
        session.handOver();
        loaded.remove(session.id(), session);
    }

    /** Takes up what changed behind this server's back: a write that seemed to fail, or an asset from elsewhere. */
    public void refresh() {
        for (Session session : hosted()) {
            session.findAssets(false);
            session.settleDoubt();
        }
    }

    public Session get(String id) {
        return find(id).orElseThrow(() -> unknown(id));
    }

    public List<SessionStore.Summary> newestFirst() {
        return store.newestFirst();
    }

    public int viewersOf(String id) {
        Session session = loaded.get(id);
        if (session != null) {
            return session.room().viewers();
        }
        return cluster == null ? 0 : cluster.viewersOf(id);
    }

    public void delete(String id) {
        get(id).delete();
        loaded.remove(id);
    }

    /** Mends the sessions that named an asset before it was uploaded. */
    public void assetArrived(String assetId) {
        loaded.values().stream()
                .filter(session -> session.effect().assets().containsValue(assetId))
                .forEach(session -> session.findAssets(false));
    }

    /** The names of the sessions whose effect, or one of whose versions, names an asset. */
    public List<String> usersOf(String assetId) {
        return store.namesOfUsers(assetId);
    }

    private Session load(SessionStore.Stored stored) {
        return new Session(stored.id(), stored.lease(), Revision.of(stored), store, assets, rooms);
    }

    public static Refusal moved() {
        return new Refusal(
                Refusal.Kind.UNAVAILABLE, "session-moved", "The session is moving to another server. Try again.");
    }

    static Refusal unknown(String id) {
        return new Refusal(
                Refusal.Kind.NOT_FOUND,
                "unknown-session",
                "There is no session \"" + id + "\". It may have been deleted.");
    }
}
