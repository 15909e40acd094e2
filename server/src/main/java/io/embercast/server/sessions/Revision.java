package io.embercast.server.sessions;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.document.KeyOrder;
import io.embercast.graph.document.MergePatch;
import io.embercast.graph.limits.Limit;
import io.embercast.protocol.v1.Change;
import io.embercast.protocol.v1.KeyMove;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import io.embercast.server.problems.Refusal;
import java.util.Optional;

/** One state of a session's document. Numbers count from 1. */
record Revision(int number, Effect effect, String json) {
    static Revision of(int number, Effect effect) {
        String json = EffectJson.toJson(effect).toString();
        if (json.length() > Sessions.MAX_EFFECT_BYTES) {
            throw new Refusal(
                    Refusal.Kind.TOO_LARGE,
                    "too-large",
                    "The effect would be over the limit of " + (Sessions.MAX_EFFECT_BYTES >> 20) + " MB"
                            + Limit.MESSAGE_MEGABYTES.hint() + ".");
        }
        if (json.length() > Limit.JSON_ITEMS.value()) {
            // Edits must not grow a document into one that could not be read back.
            JsonText.parse(json);
        }
        return new Revision(number, effect, json);
    }

    static Revision of(SessionStore.Stored stored) {
        return new Revision(
                stored.revision(), EffectJson.read(JsonText.parse(stored.effectJson())), stored.effectJson());
    }

    SessionStore.Stored stored(String sessionId, String lease) {
        // PostgreSQL's text cannot hold a NUL. In the document it is escaped.
        return new SessionStore.Stored(sessionId, name().replace('\0', ' '), number, json, lease);
    }

    String name() {
        return effect.name().isBlank() ? "Untitled" : effect.name();
    }

    ServerMessage asSnapshot() {
        return ServerMessage.newBuilder()
                .setSnapshot(Snapshot.newBuilder().setRevision(number).setEffectJson(json))
                .build();
    }

    ServerMessage asNewsAfter(Revision previous, String batchId) {
        var change = Change.newBuilder()
                .setRevision(number)
                .setPatchJson(MergePatch.between(previous.effect(), effect).toString())
                .setBatchId(batchId);
        for (KeyOrder.Move move : KeyOrder.between(previous.effect(), effect)) {
            KeyMove.Builder moved = change.addKeyMovesBuilder().addAllPath(move.path());
            Optional.ofNullable(move.before()).ifPresent(moved::setBefore);
        }
        return ServerMessage.newBuilder().setChange(change).build();
    }
}
