package io.embercast.server.users;

import io.embercast.server.storage.Database;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Whose each session and asset is. */
public final class Owners {
    private final JdbcClient jdbc;

    public Owners(Database database) {
        jdbc = database.jdbc();
    }

    public void addSession(User user, String sessionId) {
        jdbc.sql("INSERT INTO session_owners (session_id, user_id) VALUES (?, ?)")
                .params(sessionId, user.id())
                .update();
    }

    public boolean ownsSession(User user, String sessionId) {
        return exists("SELECT 1 FROM session_owners WHERE user_id = ? AND session_id = ?", user, sessionId);
    }

    public Set<String> sessionsOf(User user) {
        return new HashSet<>(jdbc.sql("SELECT session_id FROM session_owners WHERE user_id = ?")
                .param(user.id())
                .query((row, number) -> row.getString(1))
                .list());
    }

    public void addAsset(User user, String assetId, String name) {
        jdbc.sql("""
                        INSERT INTO asset_owners (user_id, asset_id, name) VALUES (?, ?, ?)
                        ON CONFLICT (user_id, asset_id) DO UPDATE SET name = excluded.name
                        """).params(user.id(), assetId, name).update();
    }

    public void removeAsset(User user, String assetId) {
        jdbc.sql("DELETE FROM asset_owners WHERE user_id = ? AND asset_id = ?")
                .params(user.id(), assetId)
                .update();
    }

    /** By id, the names that the user uploaded them under. */
    public Map<String, String> assetsOf(User user) {
        return jdbc
                .sql("SELECT asset_id, name FROM asset_owners WHERE user_id = ?")
                .param(user.id())
                .query((row, number) -> Map.entry(row.getString(1), row.getString(2)))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Whether the user uploaded an asset, or one of their sessions once named it or had it from a guest. */
    public boolean hasAsset(User user, String assetId) {
        return exists("SELECT 1 FROM asset_owners WHERE user_id = ? AND asset_id = ?", user, assetId)
                || exists("""
                        SELECT 1 FROM session_owners o JOIN session_assets a ON a.session_id = o.session_id
                        WHERE user_id = ? AND source = ? LIMIT 1
                        """, user, assetId);
    }

    /** The names of the user's sessions whose effect, or one of whose versions, names an asset. */
    public List<String> sessionsThatName(User user, String assetId) {
        return jdbc.sql("""
                        SELECT name FROM sessions JOIN session_owners ON session_id = id
                        WHERE user_id = :user
                            AND (effect_json LIKE :id OR id IN (SELECT session_id FROM versions WHERE effect_json LIKE :id))
                        ORDER BY name
                        """)
                .param("user", user.id())
                .param("id", "%" + assetId + "%")
                .query((row, number) -> row.getString(1))
                .list();
    }

    private boolean exists(String query, User user, String id) {
        return !jdbc.sql(query)
                .params(user.id(), id)
                .query((row, number) -> true)
                .list()
                .isEmpty();
    }
}
