package io.embercast.engine.worker;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.playback.Playback;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import io.embercast.protocol.worker.v1.Document;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the server's revisions into a playback. While one is refused or waits for a volume tool, the last plays on. */
final class Loader {
    /** What plays when the very first revision is refused. */
    static final Plan NOTHING =
            EffectCompiler.compile(EffectJson.read(JsonText.parse("{\"format\": 1, \"nodes\": {}}")));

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

    /** What the playback was compiled from. */
    private record Loaded(Effect effect, List<String> assetVersions) {}

    private final Playback playback;
    private final Watches watches;
    private final LiveInput input;
    private @Nullable Loaded loaded;
    private @Nullable Document waiting;
    private List<Problem> refusals = List.of();
    private int revision;

    Loader(Playback playback, Watches watches, LiveInput input) {
        this.playback = playback;
        this.watches = watches;
        this.input = input;
    }

    Outcome load(Document document, Effect effect, long patienceMilliseconds) {
        boolean startsLate = waiting != null && loaded == null;
        waiting = null;
        try {
            AssetFiles files = Wire.filesOf(document);
            List<String> assetVersions =
                    effect.assets().keySet().stream().map(files::versionOf).toList();
            Effect playing = loaded != null && refusals.isEmpty() && loaded.assetVersions.equals(assetVersions)
                    ? effect()
                    : null;
            if (playing != null && playback.tune(playing, effect)) {
                playback.workshop().close();
            } else if (playing != null && playing.meansTheSameAs(effect)) {
                playback.workshop().close();
                revision = document.getRevision();
                return Outcome.SAME;
            } else if (!attempt(watches.compile(effect), files, patienceMilliseconds)) {
                waiting = document;
                return Outcome.WAITS;
            }
            input.edited(effect(), effect, watches::compile);
            loaded = new Loaded(effect, assetVersions);
            refusals = List.of();
            revision = document.getRevision();
            return startsLate ? Outcome.STARTS_LATE : Outcome.DONE;
        } catch (EffectException refused) {
            playback.workshop().close();
            refusals = refused.problems();
            return Outcome.DONE;
        }
    }

    private boolean attempt(Plan plan, AssetFiles files, long patienceMilliseconds) {
        return playback.workshop().attempt(patienceMilliseconds, () -> playback.edit(plan, files));
    }

    /** Plans the same effect for other watches. */
    void watch(List<String> formulas) {
        if (watches.listenTo(formulas) && loaded != null) {
            try {
                playback.edit(watches.compile(loaded.effect), playback.assets());
                input.edited(loaded.effect, loaded.effect, watches::compile);
            } catch (EffectException refused) {
                refusals = refused.problems();
            }
        }
    }

    boolean isWaiting() {
        return waiting != null;
    }

    /** The revision that waited, once its tools are done. */
    Optional<Document> ready() {
        return Optional.ofNullable(waiting)
                .filter(unused -> playback.workshop().progress().isEmpty());
    }

    @Nullable
    Effect effect() {
        return loaded == null ? null : loaded.effect;
    }

    int revision() {
        return revision;
    }

    Stream<Problem> problems() {
        return Stream.concat(
                refusals.stream(),
                playback.workshop().progress().stream()
                        .map(it -> Problem.of("working", "A volume is being made. " + it + ".")));
    }
}
