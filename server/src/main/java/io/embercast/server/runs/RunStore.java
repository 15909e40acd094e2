package io.embercast.server.runs;

import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.Problem;
import io.embercast.server.storage.Database;
import io.embercast.server.storage.Ids;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Runs in the database. A write that takes a run is false once that run was deleted or started again. */
final class RunStore {
    private static final String COLUMNS =
            "id, session_id, kind, summary_json, state, progress, attempt, result_json, problems, created_at_ms";
    private static final String UNFINISHED = "state IN ('QUEUED', 'RUNNING')";

    private final JdbcClient jdbc;

    RunStore(Database database) {
        jdbc = database.jdbc();
    }

    Run insert(String sessionId, String kind, JsonNode summary, JsonNode request) {
        String id = Ids.next();
        jdbc.sql("""
                        INSERT INTO runs (id, session_id, kind, summary_json, request_json, state, created_at_ms)
                        VALUES (?, ?, ?, ?, ?, 'QUEUED', ?)
                        """)
                .params(id, sessionId, kind, summary.toString(), request.toString(), System.currentTimeMillis())
                .update();
        return where("id = ?", id).get(0);
    }

    /** The newest first. */
    List<Run> of(String sessionId) {
        return where("session_id = ?", sessionId);
    }

    List<Run> unfinished() {
        return where(UNFINISHED);
    }

    List<Run> madeBefore(Instant time) {
        return where("created_at_ms < ?", time.toEpochMilli());
    }

    Optional<Run> find(String id) {
        return where("id = ?", id).stream().findFirst();
    }

    /** Empty if it has ended or was deleted. */
    Optional<Run> start(String id) {
        return jdbc.sql("UPDATE runs SET state = 'RUNNING', progress = 0, attempt = attempt + 1 WHERE id = ? AND "
                        + UNFINISHED + " RETURNING " + COLUMNS)
                .param(id)
                .query((row, number) -> runIn(row))
                .optional();
    }

    Optional<JsonNode> requestOf(Run run) {
        return jdbc.sql("SELECT request_json FROM runs WHERE id = ?")
                .param(run.id())
                .query((row, number) -> JsonText.parse(row.getString(1)))
                .optional();
    }

    boolean advance(Run run, double progress) {
        return set(run, "progress = ?", progress);
    }

    boolean finish(Run run, JsonNode result) {
        return set(run, "state = 'DONE', progress = 1, request_json = '{}', result_json = ?", result.toString());
    }

    void fail(Run run, List<Problem> problems) throws IOException {
        var bytes = new ByteArrayOutputStream();
        for (Problem problem : problems) {
            problem.writeDelimitedTo(bytes);
        }
        set(run, "state = 'FAILED', progress = 0, request_json = '{}', problems = ?", bytes.toByteArray());
    }

    void putBack(Run run) {
        set(run, "state = 'QUEUED', progress = ?", 0.0);
    }

    void delete(Run run) {
        jdbc.sql("DELETE FROM runs WHERE id = ?").param(run.id()).update();
    }

    private boolean set(Run run, String assignments, Object value) {
        return jdbc.sql("UPDATE runs SET " + assignments + " WHERE id = ? AND attempt = ?")
                        .params(value, run.id(), run.attempt())
                        .update()
                > 0;
    }

    private List<Run> where(String condition, Object... values) {
        return jdbc.sql("SELECT " + COLUMNS + " FROM runs WHERE " + condition + " ORDER BY created_at_ms DESC, id")
                .params(values)
                .query((row, number) -> runIn(row))
                .list();
    }

    private static Run runIn(ResultSet row) throws SQLException {
        return new Run(
                row.getString("id"),
                row.getString("session_id"),
                row.getString("kind"),
                JsonText.parse(row.getString("summary_json")),
                Run.State.valueOf(row.getString("state")),
                row.getDouble("progress"),
                row.getInt("attempt"),
                JsonText.parse(row.getString("result_json")),
                problemsIn(Objects.requireNonNullElse(row.getBytes("problems"), new byte[0])),
                Instant.ofEpochMilli(row.getLong("created_at_ms")));
    }

    private static List<Problem> problemsIn(byte[] bytes) {
        var problems = new ArrayList<Problem>();
        try (var input = new ByteArrayInputStream(bytes)) {
            while (input.available() > 0) {
                problems.add(Problem.parseDelimitedFrom(input));
            }
        } catch (IOException garbled) {
            throw new UncheckedIOException(garbled);
        }
        return List.copyOf(problems);
    }
}
