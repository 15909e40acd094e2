package io.embercast.server.runs;

import io.embercast.graph.document.EffectJson;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.server.assets.AssetPaths;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Session;
import io.embercast.server.storage.Outages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One kind of long work. To add one, implement this, name it in `Core`, and have a route call {@link Runs#start}. The
 * work may be started again, on this replica or another, if the one that was doing it stops.
 */
public interface RunKind {
    /** Stored with each run, and so kept for ever. */
    String name();

    /** Waits until the work is done. It fails by throwing, best a `Refusal`, and is cancelled by an interrupt. */
    Outcome perform(Work work) throws IOException;

    /**
     * What to do.
     *
     * @param session for finding assets. It may be a copy, and its effect may have changed since the request
     * @param folder is empty, and goes when the work has ended
     * @param progress takes the share that is done, from 0 to 1
     */
    record Work(Session session, JsonNode request, Path folder, DoubleConsumer progress) {
        /** An effect from the request, with its assets as this machine has them. */
        public Document documentOf(JsonNode effect) {
            AssetPaths paths = session.pathsOf(EffectJson.read(effect));
            if (paths.problems().stream().anyMatch(problem -> problem.getCode().equals(Outages.CODE))) {
                throw new Refusal(Refusal.Kind.UNAVAILABLE, paths.problems());
            }
            return Document.newBuilder()
                    .setEffectJson(effect.toString())
                    .putAllAssetPaths(paths.byName())
                    .build();
        }
    }

    /** What came of it: JSON for the route, and perhaps a file to download. */
    record Outcome(JsonNode result, @Nullable Path file) {}
}
