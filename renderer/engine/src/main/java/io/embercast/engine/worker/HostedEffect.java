package io.embercast.engine.worker;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.playback.Rehearsal;
import io.embercast.engine.recipes.Workshop;
import io.embercast.engine.state.Checkpoints;
import io.embercast.engine.state.SnapshotFile;
import io.embercast.engine.worker.FrameBudget.Slice;
import io.embercast.graph.document.Effect;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.Problem;
import io.embercast.protocol.v1.Clock;
import io.embercast.protocol.v1.Insight;
import io.embercast.protocol.v1.InsightRequest;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.Host;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The effect of a hosted session and its clock, which follows the wall clock as far as the simulation can. */
final class HostedEffect {

    private static final long RESUME_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final double LONGEST_TICK_SECONDS = 0.5;

    private static final long FIRST_PATIENCE_MILLISECONDS = 20_000;

    private final Playback playback;
    private final CheckpointWriter checkpoint;
    private final Insights insights;
    private final LiveInput input;
    private final Watches watches;
    private final Loader loader;
    private final Pace pace = new Pace();
    private long version;
    private boolean isPlaying;
    private boolean isSeeking;
    private boolean isFresh;
    /** The clock waits for the next frame, so that nobody misses a burst while its shaders compile. */
    private boolean awaitsFrame = true;

    private long lastNanos = System.nanoTime();
    private double speed = 1;
    private float rate = 1;
    private double loopSeconds;

    HostedEffect(GlContext gl, Pulse pulse, Host host, Consumer<FromWorker.Builder> toServer) {

        playback = new Playback(gl, Loader.NOTHING, AssetFiles.NONE, Checkpoints.DEFAULT_BUDGET_BYTES);
        playback.whileWorking(pulse::beat);
        insights = new Insights(playback);
        playback.beforeChange(insights::forget);
        input = new LiveInput(
                playback,
                host,
                logged -> toServer.accept(FromWorker.newBuilder().setLogged(logged)));
        watches = new Watches(playback);
        loader = new Loader(playback, watches, input);
        watches.listenTo(host.getWatch().getFormulasList());
        transport(host.getPace());
        gl.beforeSlowWork(() -> {
            pulse.startLongWork();
            awaitsFrame = true;
        });
        checkpoint = new CheckpointWriter(Path.of(host.getCheckpointPath()));
        pulse.startLongWork();
        // A checkpoint is of no use without its revision.
        long patience = host.getTimeSeconds() > 0 ? Workshop.ALWAYS_WAIT : FIRST_PATIENCE_MILLISECONDS;
        load(() -> loader.load(Source.of(host.getDocument()), patience));
        isPlaying = host.getPlaying();
        playback.seek(host.getTimeSeconds());
        if (host.getTimeSeconds() > 0 && !resume(Path.of(host.getCheckpointPath()))) {
            playback.seek(0);
            toServer.accept(FromWorker.newBuilder()
                    .setNotice(Wire.problem(Problem.of(
                            "restarted",
                            "The effect started again from 0, because catching up would have taken too long."))));
        }
        isSeeking = true;
    }

    private boolean resume(Path file) {
        SnapshotFile.read(file).ifPresent(saved -> {
            try (saved) {
                playback.resume(saved, isPlaying);
            }
        });
        // The first step compiles shaders, which a restart would have to wait for as well.
        playback.catchUp(() -> false);
        long deadline = System.nanoTime() + RESUME_NANOS;
        return playback.catchUp(() -> System.nanoTime() < deadline);
    }

    /** Takes a new revision. If this GPU cannot run it, the last one plays on and the reason is reported. */
    void load(Source next) {
        load(() -> loader.load(next, Loader.EDIT_PATIENCE_MILLISECONDS));
    }

    boolean needsRehearsal(Source next) {
        return loader.needsRehearsal(next);
    }

    Rehearsal rehearse(Source next, Tryout shots, Runnable onNews) {
        return loader.rehearse(next, shots, onNews);
    }

    void finishRehearsal() {
        load(loader::finishRehearsal);
    }

    private void load(Supplier<Loader.Outcome> loading) {
        wake();
        Loader.Outcome outcome = loading.get();
        if (outcome == Loader.Outcome.STARTS_LATE) {
            seek(0);
        } else if (outcome == Loader.Outcome.DONE && (!isPlaying || isSeeking)) {
            seek(playback.seconds());
        }
        isFresh |= outcome != Loader.Outcome.SAME;
        version += outcome == Loader.Outcome.WAITS ? 0 : 1;
    }

    /** Brings a clock that was asleep up to date. */
    private void wake() {
        if (isStill() && !awaitsFrame) {
            tick(Slice.LONGEST);
        }
    }

    void transport(Transport command) {
        wake();
        if (command.hasPlaying() && command.getPlaying() != isPlaying) {
            isPlaying = command.getPlaying();
            lastNanos = System.nanoTime();
            checkpoint.expire();
        }
        rate = command.hasRate() ? command.getRate() : rate;
        loopSeconds = command.hasLoopSeconds() ? command.getLoopSeconds() : loopSeconds;
        if (changesInput(command) || command.hasSeekSeconds()) {
            seek(command.getSeekSeconds());
            awaitsFrame = true;
        }
    }

    /** Returns whether the effect is to start again. */
    private boolean changesInput(Transport command) {
        if (command.hasRecord() && !command.getRecord()) {
            input.stopRecording();
        }
        if (command.getClearInput()) {
            input.clear();
        }
        Effect effect = loader.effect();
        if (effect != null && command.hasTake()) {
            input.replay(command.getTake(), effect, watches::compile);
        }
        if (effect != null && command.getRecord()) {
            input.startRecording(effect);
            isPlaying = true;
        }
        return command.getClearInput() || command.hasTake() || command.getRecord();
    }

    void give(JsonNode step) {
        wake();
        if (input.give(step, isPlaying)) {
            version++;
        }
    }

    void watch(List<String> formulas) {
        wake();
        loader.watch(formulas);
    }

    Watches watches() {
        return watches;
    }

    private void seek(double seconds) {
        playback.seek(seconds);
        watches.repeat();
        isSeeking = true;
        checkpoint.expire();
        version++;
    }

    /** Does one slice of simulation. */
    void tick(Slice slice) {
        if (loader.isReady()) {
            load(loader::loadReady);
        }
        long now = System.nanoTime();
        double elapsed = (now - lastNanos) / 1e9;
        if (isSeeking) {
            isSeeking = !playback.catchUp(() -> System.nanoTime() - now < Slice.LONGEST.nanos());
            // What fires in the very first step is part of playing from the start.
            if (!isSeeking && isPlaying && playback.seconds() == 0) {
                watches.sample(true);
            }
            lastNanos = System.nanoTime();
        } else if (isPlaying && (!awaitsFrame || elapsed > LONGEST_TICK_SECONDS)) {
            lastNanos = now;
            double factor =
                    slice.isPaced() ? pace.factor(rate * playback.plan().scene().stepsPerSecond()) : 1;
            play(awaitsFrame ? 0 : elapsed, factor, now + slice.nanos());
            awaitsFrame = false;
        }
        if (!isSeeking) {
            version += input.release(isPlaying) ? 1 : 0;
            watches.sample(false);
            if (!isStill()) {
                checkpoint.writeIfDue(playback);
            }
        }
    }

    private void play(double elapsed, double factor, long deadlineNanos) {
        double before = playback.seconds();
        double step = rate * factor * (isStill() ? elapsed : Math.min(elapsed, LONGEST_TICK_SECONDS));
        boolean endsLoop = loopSeconds > 0 && before + step >= loopSeconds;
        boolean endsScene = playback.onClock(before + step) < before;
        if (input.isRecording() && (endsLoop || endsScene)) {
            isPlaying = false;
            return;
        }
        if (endsLoop) {
            seek(0);
            return;
        }
        if (endsScene && input.hasLiveEntries()) {
            // Else each round would be haunted by the touches of the last.
            input.clear();
        }
        playback.playTo(before + step);
        if (endsScene) {
            watches.sample(playback.simulatedSeconds() == 0);
        }
        double wanted = playback.seconds();
        BooleanSupplier afterStep = () -> {
            watches.sample(true);
            return System.nanoTime() - deadlineNanos < 0;
        };
        long startNanos = System.nanoTime();
        double simulated = playback.simulatedSeconds();
        boolean isCaughtUp = playback.catchUp(afterStep, !watches.isEmpty());
        pace.note(
                System.nanoTime() - startNanos,
                Math.round((playback.simulatedSeconds() - simulated)
                        * playback.plan().scene().stepsPerSecond()));
        if (!isCaughtUp) {
            // A loop that starts again may have a whole pre-warm to run.
            isSeeking = wanted < before;
            if (!isSeeking) {
                playback.holdClock();
            }
        }
        if (elapsed > 0) {
            double achieved = (step - (wanted - playback.seconds())) / (rate * elapsed);
            speed += (achieved - speed) * Math.min(1, elapsed);
        }
        if (playback.seconds() != before && isMoving()) {
            version++;
        }
    }

    void finish(VideoStream stream, Pulse pulse) {
        stream.finish(playback, pulse);
    }

    void drawFor(VideoStream stream, FrameBudget budget) {
        // An edit may have changed the step rate or the duration.
        playback.catchUp(() -> true);
        stream.draw(playback, revision(), version, budget, isMoving());
        if (awaitsFrame) {
            awaitsFrame = false;
            lastNanos = System.nanoTime();
        }
    }

    Insight answer(InsightRequest request) {
        Insight.Builder insight = Insight.newBuilder().setId(request.getId());
        Effect effect = loader.effect();
        if (effect != null) {
            insights.answer(request, effect, insight.setRevision(revision()));
        }
        return insight.build();
    }

    PassTimer passes() {
        return insights.passes();
    }

    int revision() {
        return loader.revision();
    }

    /** Changes whenever the picture may have. */
    long version() {
        return version;
    }

    boolean isSeeking() {
        return isSeeking;
    }

    boolean isPlaying() {
        return isPlaying;
    }

    /** Whether the clock runs, though nothing depends on it. */
    private boolean isStill() {
        Plan plan = playback.plan();
        return isPlaying
                && !loader.isWaiting()
                && !isSeeking
                && !isMoving()
                && watches.isEmpty()
                && !input.isRecording()
                && loopSeconds == 0
                && plan.scene().durationSeconds() == 0
                && plan.audio().isEmpty()
                && plan.cells().isEmpty();
    }

    /** Whether only a message can change anything but the time. */
    boolean isAsleep() {
        return isStill() || (!isPlaying && !loader.isWaiting() && checkpoint.isUpToDate(playback));
    }

    boolean isMoving() {
        return isPlaying && (playback.isAnimated() || input.isReplaying());
    }

    /** Whether a revision was taken since the last call. */
    boolean takeIsFresh() {
        boolean was = isFresh;
        isFresh = false;
        return was;
    }

    Clock clock() {
        return input.describe(Clock.newBuilder())
                .setPlaying(isPlaying)
                .setTimeSeconds(playback.seconds())
                .setSpeed(speed > 0.97 ? 1 : (float) speed)
                .setSeeking(isSeeking)
                .setStill(isStill())
                .setRate(rate)
                .setLoopSeconds(loopSeconds)
                .build();
    }

    List<Problem> problems() {
        return Stream.concat(loader.problems(), playback.problems().stream()).toList();
    }
}
