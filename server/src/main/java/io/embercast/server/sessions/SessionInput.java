package io.embercast.server.sessions;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.input.Externals;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.StepJson;
import io.embercast.graph.input.Take;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.Client;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Input, takes and the clock, checked against the session's effect. */
public final class SessionInput {
    private record Known(Effect effect, Externals externals) {}

    private final Session session;
    private volatile @Nullable Known known;

    SessionInput(Session session) {
        this.session = session;
    }

    /**
     * Has one step act next. Signals that nothing reads are logged all the same, as a tracker sends many.
     *
     * @param from null for a host that is no device
     */
    public void give(@Nullable Client from, ObjectNode json) {
        if (json.has("at") || json.has("set")) {
            throw new Refusal(
                    Refusal.Kind.INVALID,
                    "bad-input",
                    "Input acts at once, so it has no \"at\", and parameters have a route of their own in place of \"set\".");
        }
        Step step = StepJson.read(json, 0, "Input");
        if (json.has("fire")) {
            externals().checkEvents(step, "Input");
        }
        session.room().give(from, json);
    }

    private Externals externals() {
        Effect effect = session.effect();
        Known last = known;
        if (last == null || !last.effect.equals(effect)) {
            last = new Known(effect, EffectCompiler.externalsOf(effect));
            known = last;
        }
        return last.externals;
    }

    public void command(Transport transport) {
        if (!transport.getTake().isEmpty()) {
            Take.of(session.effect(), transport.getTake());
        }
        session.room().command(transport);
    }

    /** Stores the log as a take, ends any recording, and returns the revision. */
    public int saveTake(String batchId, String name, Role role) {
        int revision = session.edit(
                batchId, List.of(new Edit.PutTake(name, session.room().cutTake().toJson())), role);
        session.room().command(Transport.newBuilder().setRecord(false).build());
        return revision;
    }

    /** What a job is to replay: this take or, for null, what the session's viewers see. */
    public Document toReplay(@Nullable String take) {
        if (take == null) {
            return session.room().input();
        }
        Take.of(session.effect(), take);
        return Document.newBuilder().setTake(take).build();
    }
}
