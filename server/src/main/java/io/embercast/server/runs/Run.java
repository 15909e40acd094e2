package io.embercast.server.runs;

import io.embercast.protocol.v1.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/**
 * A run as it stood when it was read.
 *
 * @param summary what its kind wants a list to show
 * @param progress from 0 to 1
 * @param attempt how often it has been started
 * @param result is empty until it is done
 * @param problems say why it failed
 */
public record Run(
        String id,
        String sessionId,
        String kind,
        JsonNode summary,
        State state,
        double progress,
        int attempt,
        JsonNode result,
        List<Problem> problems,
        Instant createdAt) {
    static final String FILES = "runs";

    public enum State {
        QUEUED,
        RUNNING,
        DONE,
        FAILED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean hasEnded() {
        return state == State.DONE || state == State.FAILED;
    }

    String fileKey() {
        return FILES + "/" + id + "-" + attempt;
    }
}
