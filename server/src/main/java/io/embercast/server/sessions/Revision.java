package io.embercast.server.sessions;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.MergePatch;
import io.embercast.protocol.v1.Change;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import io.embercast.server.problems.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Map;

/** One state of a session's document. Numbers count from 1. */
record Revision(int number, Effect effect, String json) {
    static Revision of(int number, Effect effect) {
        String json = EffectJson.toJson(effect).toString();
        if (json.length() > Sessions.MAX_EFFECT_BYTES) {
            throw new Refusal(
                    Refusal.Kind.TOO_LARGE,
                    "too-large",
                    "The effect would be over the limit of " + (Sessions.MAX_EFFECT_BYTES >> 20) + " MB.");
        }
        return new Revision(number, effect, json);
    }

    SessionStore.Stored stored(String sessionId) {
        return new SessionStore.Stored(sessionId, name(), number, json);
    }

    String name() {
        return effect.name().isBlank() ? "Untitled" : effect.name();
    }

    ServerMessage asSnapshot() {
        return ServerMessage.newBuilder()
                .setSnapshot(Snapshot.newBuilder().setRevision(number).setEffectJson(json))
                .build();
    }

    /** A Change, unless a merge patch would leave a client's copy in another order than this one. */
    ServerMessage asNewsAfter(Revision previous, String batchId) {
        Effect before = previous.effect();
        if (!patchKeepsOrder(before.nodes(), effect.nodes())
                || !patchKeepsOrder(before.parameters(), effect.parameters())
                || !patchKeepsOrder(before.assets(), effect.assets())) {
            return asSnapshot();
        }
        var change = Change.newBuilder()
                .setRevision(number)
                .setPatchJson(MergePatch.between(before, effect).toString())
                .setBatchId(batchId);
        return ServerMessage.newBuilder().setChange(change).build();
    }

    /** A patch leaves old keys where they are, and adds new ones at the end. */
    private static boolean patchKeepsOrder(Map<String, ?> before, Map<String, ?> after) {
        var patched = new LinkedHashSet<>(before.keySet());
        patched.retainAll(after.keySet());
        patched.addAll(after.keySet());
        return new ArrayList<>(patched).equals(new ArrayList<>(after.keySet()));
    }
}
