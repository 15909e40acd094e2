package io.embercast.server.assets;

import io.embercast.server.storage.Blobs;
import io.embercast.server.storage.Database;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Types;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Removes assets that nothing has named for a while. Any number of replicas may do so at once. */
public final class UnusedAssets {
    private record Row(String id, String name, @Nullable Long unusedSinceMilliseconds) {}

    private final Database database;
    private final JdbcClient jdbc;
    private final Blobs blobs;

    public UnusedAssets(Database database, Blobs blobs) {
        this.database = database;
        this.jdbc = database.jdbc();
        this.blobs = blobs;
    }

    /** Notes which assets are unused now, and gives the ids and names of those that have been since `before`. */
    public Map<String, String> find(Instant now, Instant before) {
        List<Row> rows = jdbc.sql("SELECT id, name, unused_since_ms FROM assets ORDER BY name")
                .query((row, number) ->
                        new Row(row.getString(1), row.getString(2), row.getObject(3) == null ? null : row.getLong(3)))
                .list();
        Set<String> named = rows.isEmpty() ? Set.of() : namedIds();
        var overdue = new LinkedHashMap<String, String>();
        for (Row row : rows) {
            Long since = named.contains(row.id)
                    ? null
                    : Objects.requireNonNullElse(row.unusedSinceMilliseconds, now.toEpochMilli());
            if (!Objects.equals(since, row.unusedSinceMilliseconds)) {
                jdbc.sql("UPDATE assets SET unused_since_ms = ? WHERE id = ?")
                        .param(1, since, Types.BIGINT)
                        .param(2, row.id)
                        .update();
            }
            if (since != null && since <= before.toEpochMilli()) {
                overdue.put(row.id, row.name);
            }
        }
        return overdue;
    }

    /** Removes an asset that {@link #find} gave, unless it has been named or uploaded again since. */
    public boolean remove(String id) {
        return deleteIf(id, """
                unused_since_ms IS NOT NULL
                AND NOT EXISTS (SELECT 1 FROM sessions WHERE updated_at_ms >= unused_since_ms AND effect_json LIKE :pattern)
                """);
    }

    void delete(String id) {
        deleteIf(id, "1 = 1");
    }

    /** The row stays locked until the file is gone, so an upload of the same content waits and then sees that. */
    private boolean deleteIf(String id, String condition) {
        return database.fromTransaction(() -> {
            int rows = jdbc.sql("DELETE FROM assets WHERE id = :id AND " + condition)
                    .param("id", id)
                    .param("pattern", "%" + id + "%")
                    .update();
            try {
                if (rows > 0) {
                    blobs.delete(Assets.keyOf(id));
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return rows > 0;
        });
    }

    private Set<String> namedIds() {
        var ids = new HashSet<String>();
        database.forEachJson(json -> Assets.ID.matcher(json).results().forEach(id -> ids.add(id.group())));
        return ids;
    }
}
