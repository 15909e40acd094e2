package io.embercast.engine.worker;

import io.embercast.engine.view.Camera;
import io.embercast.graph.document.Effect;
import io.embercast.protocol.worker.v1.Document;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Revisions on their way into a hosted effect. Of several that wait, only the last is compiled. */
final class Arrivals {
    private final HostedEffect effect;
    private final Runnable wake;
    private final Understudy understudy = new Understudy();
    private @Nullable Document waiting;
    private @Nullable Effect parsed;
    private @Nullable Effect rehearsed;
    private Runnable loadRehearsed = () -> {};
    private CompletableFuture<?> rehearsal = CompletableFuture.completedFuture(null);

    Arrivals(HostedEffect effect, Runnable wake) {
        this.effect = effect;
        this.wake = wake;
    }

    void add(Document document) {
        waiting = document;
        parsed = null;
    }

    /**
     * Loads the one that waits, unless it needs new shaders and someone would see the picture freeze for them.
     *
     * @param flowing the camera of a stream that is in motion, if there is one
     */
    void admit(Optional<Camera> flowing) {
        if (waiting == null || !rehearsal.isDone()) {
            return;
        }
        Effect next = parsed != null ? parsed : Wire.effectOf(waiting);
        parsed = next;
        Effect ready = rehearsed != null ? rehearsed : effect.document();

        if (flowing.isPresent() && ready != null && Understudy.differInShape(ready, next)) {
            if (rehearsed != null) {
                // So that a run of edits shows as it goes, and not only when it ends.
                loadRehearsed.run();
            }
            Document document = waiting;
            loadRehearsed = () -> effect.load(document, next);
            rehearsed = next;
            rehearsal = understudy.rehearse(next, Wire.filesOf(document), effect.seconds(), flowing.get());
            var unused = rehearsal.thenRun(wake);
        } else {
            admitNow();
        }
    }

    /** For what must follow the edits that came before it. */
    void admitNow() {
        if (waiting != null) {
            effect.load(waiting, parsed != null ? parsed : Wire.effectOf(waiting));
        }
        waiting = null;
        parsed = null;
        rehearsed = null;
    }
}
