package io.embercast.server.launch;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.edits.Edit;
import io.embercast.graph.edits.Editor;
import io.embercast.server.storage.Blocking;
import java.time.Duration;
import java.util.List;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import tools.jackson.databind.node.DoubleNode;

/**
 * Drags a slider of a copy of an effect, soon after the start, so that the JVM has compiled the checks before someone
 * really does. Interpreted, they take ten times as long.
 */
final class Rehearsal {
    /** The first picture goes first. */
    private static final Duration DELAY = Duration.ofSeconds(3);

    private static final Duration PAUSE = Duration.ofMillis(10);
    private static final int ROUNDS = 300;

    private Rehearsal() {}

    static Disposable start(Effect effect) {
        var editor = new Editor();
        return Flux.interval(DELAY, PAUSE)
                .take(ROUNDS)
                .onBackpressureBuffer()
                .publishOn(Blocking.SCHEDULER)
                .scan(effect, (last, round) -> editor.edit(last, nudges(last)))
                .map(edited -> EffectJson.toJson(edited).toString())
                .subscribe();
    }

    private static List<Edit.SetParameter> nudges(Effect effect) {
        return effect.parameters().entrySet().stream()
                .filter(it -> it.getValue().type().equals("float"))
                .limit(1)
                .map(it -> new Edit.SetParameter(
                        it.getKey(), DoubleNode.valueOf(it.getValue().value().asDouble() + 1e-3)))
                .toList();
    }
}
