package io.embercast.engine.playback;

import io.embercast.engine.assets.AssetFiles;
import io.embercast.graph.plan.Plan;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes an edit ready on a thread and a context of its own, while the lead plays on with the last revision: it plans,
 * reads assets, compiles, lights fog and draws a frame. Then the two change contexts, so the lead repeats none of that.
 * Large assets are loaded once for both. Use it on the lead's thread, for one rehearsal at a time.
 */
public final class Understudy implements AutoCloseable {
    /** The second context is kept for so long after an edit, in case another follows. */
    private static final int KEEP_SECONDS = 30;

    private final Playback lead;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "understudy"));
    private boolean hasToolsAtWork;
    private Future<?> leaving = CompletableFuture.completedFuture(null);

    /** Current on no thread between rehearsals. */
    private volatile @Nullable Stage spare;

    public Understudy(Playback lead) {
        this.lead = lead;
    }

    /**
     * Starts on an edit, and returns at once.
     *
     * @param shots at least one. Each is drawn before the next is asked for, on the other thread
     * @param onNews is called on the other thread when there is progress, and when the rehearsal is over
     */
    public Rehearsal rehearse(Supplier<Plan> plan, AssetFiles files, Iterator<Shot> shots, Runnable onNews) {
        leaving.cancel(false);
        Stage leading = lead.stage();
        Rehearsal rehearsal = new Rehearsal(lead, onNews);
        var unused = CompletableFuture.runAsync(
                        () -> onSpare(leading, stage -> rehearsal.play(stage, plan.get(), files, shots)), thread)
                .whenComplete((done, fault) -> rehearsal.end(fault == null ? null : fault.getCause()));
        return rehearsal;
    }

    private void onSpare(Stage leading, Consumer<Stage> work) {
        Stage stage = spare;
        if (stage == null) {
            stage = leading.openSibling();
            spare = stage;
        } else {
            stage.gl().enter();
        }
        try {
            work.accept(stage);
        } finally {
            stage.gl().leave();
        }
    }

    /**
     * Ends a rehearsal that is over, and has the lead carry on under its plan. Returns false if there is none to take.
     *
     * @throws EffectException if the plan was refused
     */
    public boolean stepIn(Rehearsal rehearsal) {
        hasToolsAtWork = rehearsal.wasGivenUp();
        try {
            Optional<Playback> played = rehearsal.collect();
            played.ifPresent(it -> spare = lead.takeOver(it));
            return played.isPresent();
        } finally {
            leaving = thread.schedule(this::leave, KEEP_SECONDS, TimeUnit.SECONDS);
        }
    }

    /** Cancels a volume tool that a rehearsal which was given up has left at work. */
    public void dropTools() {
        if (hasToolsAtWork) {
            hasToolsAtWork = false;
            thread.execute(() -> Optional.ofNullable(spare)
                    .ifPresent(stage -> stage.workshop().close()));
        }
    }

    private void leave() {
        Stage stage = spare;
        if (stage != null) {
            spare = null;
            stage.gl().enter();
            stage.close();
            stage.gl().close();
        }
    }

    /** Closes the context that the lead is not using, which may be the one that it began with. */
    @Override
    public void close() {
        leaving.cancel(false);
        CompletableFuture.runAsync(this::leave, thread).join();
        thread.shutdownNow();
    }
}
