package io.embercast.server.sessions;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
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
    public static final int MAX_EFFECT_BYTES = 8 << 20;

    private final SessionStore store;
    private final Assets assets;
    private final Rooms rooms;
    private final Map<String, Session> loaded = new ConcurrentHashMap<>();

    public Sessions(SessionStore store, Assets assets, Rooms rooms) {
        this.store = store;
        this.assets = assets;
        this.rooms = rooms;
    }

    /** Throws if the effect is not valid. */
    public Session create(Effect effect) {
        return create(effect, null);
    }

    /** The session that was made for `origin` before, as it was left, or else a new one of the effect. */
    public Session findOrCreate(String origin, Effect effect) {
        return store.idOf(origin).flatMap(this::find).orElseGet(() -> create(effect, origin));
    }

    private Session create(Effect effect, @Nullable String origin) {
        EffectCompiler.compile(effect);
        String id = Ids.next();
        Revision first = Revision.of(1, effect);
        store.insert(first.stored(id), origin);
        return loaded.computeIfAbsent(id, key -> new Session(id, first, store, assets, rooms));
    }

    public Optional<Session> find(String id) {
        return Optional.ofNullable(
                loaded.computeIfAbsent(id, key -> store.find(id).map(this::load).orElse(null)));
    }

    public Session get(String id) {
        return find(id).orElseThrow(() -> unknown(id));
    }

    public List<SessionStore.Summary> newestFirst() {
        return store.newestFirst();
    }

    public int viewersOf(String id) {
        Session session = loaded.get(id);
        return session == null ? 0 : session.room().viewers();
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
        Effect effect = EffectJson.read(JsonText.parse(stored.effectJson()));
        return new Session(
                stored.id(), new Revision(stored.revision(), effect, stored.effectJson()), store, assets, rooms);
    }

    static Refusal unknown(String id) {
        return new Refusal(
                Refusal.Kind.NOT_FOUND,
                "unknown-session",
                "There is no session \"" + id + "\". It may have been deleted.");
    }
}
