package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.engine.recipes.Workshop;
import io.embercast.engine.state.Snapshot;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Bounds;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import io.embercast.engine.volumes.Bakes;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.EffectException;
import io.embercast.protocol.v1.Codec;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One edit, from when an {@link Understudy} takes it up until it is ready to be shown. */
public final class Rehearsal {
    /** Where the lead was when the edit came. */
    private record Cue(
            Plan plan,
            double seconds,
            Snapshot state,
            @Nullable Bounds framed,
            Bakes bakes) {
        static Cue of(Playback lead) {
            Bakes bakes = new Bakes();
            bakes.copy(lead.stage().bakes());
            lead.stage().gl().finish();
            return new Cue(
                    lead.documentPlan(),
                    lead.seconds(),
                    lead.save(),
                    lead.framing().known(),
                    bakes);
        }
    }

    private static final int SMALLEST_SIDE = 18;

    private final Cue cue;
    private final Runnable onNews;
    private volatile Optional<String> progress = Optional.empty();
    private volatile boolean isOvertaken;
    private volatile boolean isOver;

    // The lead's thread reads these only once it is over.
    private @Nullable Playback played;
    private @Nullable Throwable fault;

    Rehearsal(Playback lead, Runnable onNews) {
        cue = Cue.of(lead);
        this.onNews = onNews;
    }

    public boolean isOver() {
        return isOver;
    }

    /** How far a volume tool has got, while it waits for one. */
    public Optional<String> progress() {
        return progress;
    }

    /** Says that a later edit waits. If this one waits for a volume tool it is given up, though the tool works on. */
    public void overtake() {
        isOvertaken = true;
    }

    public boolean wasGivenUp() {
        return fault instanceof CancellationException;
    }

    /** Why it failed, if it did. */
    public @Nullable Throwable fault() {
        return fault;
    }

    /**
     * Call it once, on the lead's thread. Empty if it failed for a cause other than the effect, such as a GPU
     * without room for both revisions.
     *
     * @throws EffectException if the plan was refused
     */
    Optional<Playback> collect() {
        cue.state.close();
        cue.bakes.close();
        if (fault instanceof EffectException refused) {
            throw refused;
        }
        return Optional.ofNullable(played);
    }

    /** Draws the lead's next frame under the new plan, on a stage that is current. */
    void play(Stage stage, Plan plan, AssetFiles files, Iterator<Shot> shots) {
        stage.workshop().attempt(Workshop.ALWAYS_WAIT, () -> {
            Playback own = new Playback(stage, plan, files, 0, (step, share) -> noteWait(stage));
            try {
                takeUp(own);
                drawAll(own, shots);
                played = own;
            } catch (RuntimeException failed) {
                own.close();
                throw failed;
            }
        });
    }

    /** Goes on for a step from where the lead was, as the lead would after the edit. */
    private void takeUp(Playback own) {
        own.stage().bakes().copy(cue.bakes);
        own.stage().bakes().retain(own.plan());
        own.framing().assume(cue.framed);
        own.framing().noteEdit(cue.plan, own.plan());
        own.playTo(cue.seconds);
        own.resume(cue.state, true);
        own.playTo(own.nextStepSeconds());
        own.catchUp(() -> false);
        own.holdClock();
    }

    /** Linking is not enough, since a driver finishes a shader only when it is first used, for the state it meets. */
    private static void drawAll(Playback own, Iterator<Shot> shots) {
        own.world().seed();
        Shot last = shots.next();
        draw(own, last);
        while (shots.hasNext()) {
            last = shots.next();
            draw(own, last);
        }
        if (!own.plan().volumes().isEmpty()) {
            // Fog is lit anew for each draft, so those that the stream may turn to next are made ready too.
            for (Draft draft : last.draft().neighbours()) {
                draw(own, new Shot(SMALLEST_SIDE, SMALLEST_SIDE, draft, last.camera()));
            }
        }
    }

    private static void draw(Playback own, Shot shot) {
        try (Canvas canvas = new Canvas(shot.width(), shot.height());
                YuvFrame frame = new YuvFrame(shot.width() + shot.width() % 2, shot.height() + shot.height() % 2)) {
            canvas.setDraft(shot.draft());
            canvas.bePatient();
            own.draw(canvas, shot.camera());
            own.resolve().toYuv(canvas, YuvFormat.of(Codec.CODEC_H264), frame);
        }
    }

    private void noteWait(Stage stage) {
        if (isOvertaken) {
            throw new CancellationException();
        }
        progress = stage.workshop().progress();
        onNews.run();
    }

    void end(@Nullable Throwable cause) {
        fault = cause;
        isOver = true;
        onNews.run();
    }
}
