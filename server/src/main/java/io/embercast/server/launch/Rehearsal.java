package io.embercast.server.launch;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.edits.Editor;
import io.embercast.server.storage.Blocking;
import java.time.Duration;
import java.util.List;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;

/**
 * Checks an effect over and over, soon after the start, so that the JVM has compiled the checks before someone drags a
 * slider. Interpreted, they take ten times as long.
 */
final class Rehearsal {
    /** The first picture goes first. */
    private static final Duration DELAY = Duration.ofSeconds(3);

    private static final Duration PAUSE = Duration.ofMillis(20);
    private static final int ROUNDS = 150;

    private Rehearsal() {}

    static Disposable start(Effect effect) {
        return Flux.interval(DELAY, PAUSE)
                .take(ROUNDS)
                .onBackpressureBuffer()
                .publishOn(Blocking.SCHEDULER)
                .map(round -> EffectJson.toJson(Editor.apply(effect, List.of())).toString())
                .subscribe();
    }
}
