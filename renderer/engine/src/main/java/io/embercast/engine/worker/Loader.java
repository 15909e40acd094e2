package io.embercast.engine.worker;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Rehearsal;
import io.embercast.engine.playback.Shot;
import io.embercast.engine.playback.Understudy;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the server's revisions into a playback. While one is refused, rehearsed or waits for a tool, the last plays on. */
final class Loader {
    /** What plays when the very first revision is refused. */
    static final Plan NOTHING =
            EffectCompiler.compile(EffectJson.read(JsonText.parse("{\"format\": 1, \"nodes\": {}}")));

    /** How long a new number holds up the picture for a volume tool, before the last revision plays on meanwhile. */
    static final long EDIT_PATIENCE_MILLISECONDS = 100;

    enum Outcome {
        /** A node was moved, or the like. Only the revision that the next picture names is new. */
        SAME,
        /** Its volume tools are still at work. */
        WAITS,
        /** Nothing played while it waited, so it starts from 0. */
        STARTS_LATE,
        /** It plays, or was refused. */
        DONE
    }

    private record Rehearsed(Source source, Rehearsal rehearsal, List<String> formulas, long startNanos) {}

    /** A shorter wait for an asset is not worth a notice. */
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Playback playback;
    private final Understudy understudy;
    private final Watches watches;
    private final LiveInput input;
    private @Nullable Source loaded;
    private @Nullable Source waiting;
    private @Nullable Rehearsed rehearsed;
    private List<Problem> refusals = List.of();
    private int revision;

    Loader(Playback playback, Watches watches, LiveInput input) {
        this.playback = playback;
        this.watches = watches;
        this.input = input;
        understudy = new Understudy(playback);
    }

    Outcome load(Source next, long patienceMilliseconds) {
        understudy.dropTools();
        return refusing(() -> put(next, patienceMilliseconds));
    }

    private Outcome put(Source next, long patienceMilliseconds) {
        boolean startsLate = waiting != null && loaded == null;
        waiting = null;
        Effect playing =
                loaded != null && refusals.isEmpty() && loaded.assetVersions().equals(next.assetVersions())
                        ? effect()
                        : null;
        if (playing != null && playback.tune(playing, next.effect())) {
            playback.workshop().close();
        } else if (playing != null && playing.meansTheSameAs(next.effect())) {
            playback.workshop().close();
            revision = next.revision();
            return Outcome.SAME;
        } else if (!attempt(watches.compile(next.effect()), next.files(), patienceMilliseconds)) {
            waiting = next;
            return Outcome.WAITS;
        }
        accept(next);
        return startsLate ? Outcome.STARTS_LATE : Outcome.DONE;
    }

    private boolean attempt(Plan plan, AssetFiles files, long patienceMilliseconds) {
        return playback.workshop().attempt(patienceMilliseconds, () -> playback.edit(plan, files));
    }

    private void accept(Source next) {
        input.edited(effect(), next.effect(), watches::compile);
        loaded = next;
        refusals = List.of();
        revision = next.revision();
    }

    private Outcome refusing(Supplier<Outcome> loading) {
        try {
            return loading.get();
        } catch (EffectException refused) {
            playback.workshop().close();
            refusals = refused.problems();
            return Outcome.DONE;
        }
    }

    /** Whether a revision may need shaders or assets that the one that plays does not. */
    boolean needsRehearsal(Source next) {
        return loaded != null
                && ((Structure.differs(loaded.effect(), next.effect())
                                && !loaded.effect().meansTheSameAs(next.effect()))
                        || !loaded.assetVersions().equals(next.assetVersions()));
    }

    /** Load nothing else until it is finished. */
    Rehearsal rehearse(Source next, Iterator<Shot> shots, Runnable onNews) {
        waiting = null;
        playback.workshop().close();

        List<String> formulas = watches.formulas();
        Rehearsal rehearsal =
                understudy.rehearse(() -> Watches.compile(next.effect(), formulas), next.files(), shots, onNews);
        rehearsed = new Rehearsed(next, rehearsal, formulas, System.nanoTime());
        return rehearsal;
    }

    Outcome finishRehearsal() {
        Rehearsed over = requireNonNull(rehearsed);
        rehearsed = null;
        return refusing(() -> {
            if (!understudy.stepIn(over.rehearsal)) {
                return over.rehearsal.wasGivenUp() ? Outcome.WAITS : loadAfterFailure(over);
            }
            accept(over.source);
            if (!over.formulas.equals(watches.formulas())) {
                planAgain(over.source);
            }
            return Outcome.DONE;
        });
    }

    private Outcome loadAfterFailure(Rehearsed failed) {
        System.err.println("The stream waits for an edit that could not be rehearsed: " + failed.rehearsal.fault());
        return put(failed.source, EDIT_PATIENCE_MILLISECONDS);
    }

    void watch(List<String> formulas) {
        if (watches.listenTo(formulas) && loaded != null) {
            planAgain(loaded);
        }
    }

    /** For other watches. */
    private void planAgain(Source source) {
        try {
            playback.edit(watches.compile(source.effect()), source.files());
            input.edited(source.effect(), source.effect(), watches::compile);
        } catch (EffectException refused) {
            refusals = refused.problems();
        }
    }

    boolean isWaiting() {
        return waiting != null;
    }

    /** Whether a revision waited, and its tools are done. */
    boolean isReady() {
        return waiting != null && playback.workshop().progress().isEmpty();
    }

    Outcome loadReady() {
        return refusing(() -> put(requireNonNull(waiting), EDIT_PATIENCE_MILLISECONDS));
    }

    @Nullable
    Effect effect() {
        return loaded == null ? null : loaded.effect();
    }

    int revision() {
        return revision;
    }

    Stream<Problem> problems() {
        Optional<String> tool = rehearsed != null
                ? rehearsed.rehearsal.progress()
                : playback.workshop().progress();
        Optional<String> work = tool.map(it -> "A volume is being made. " + it + ".")
                .or(() -> isLongInReading() ? Optional.of("An asset is being read.") : Optional.empty());
        return Stream.concat(refusals.stream(), work.stream().map(it -> Problem.of("working", it)));
    }

    private boolean isLongInReading() {
        return rehearsed != null
                && loaded != null
                && !loaded.assetVersions().containsAll(rehearsed.source.assetVersions())
                && System.nanoTime() - rehearsed.startNanos > QUIET_NANOS;
    }
}
