package io.embercast.engine.recipes;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.grids.BrickBudget;
import io.embercast.graph.plan.Recipe;
import io.embercast.vdb.Work;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Has recipes followed on other threads, for one render thread, which waits for them or comes back later. */
public final class Workshop implements AutoCloseable {
    public static final long ALWAYS_WAIT = Long.MAX_VALUE;
    private static final long SLICE_MILLISECONDS = 50;

    private record Stage(String name, double share) {}

    private record Job(Work work, FutureTask<Made> task, AtomicReference<Stage> progress) {
        void cancel() {
            work.cancel();
            task.cancel(false);
        }
    }

    /** Leaves an attempt. */
    private static final class Unfinished extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Work.Progress whileWaiting;
    private final Simulator simulator;

    /** Those that the last unfinished attempt asked for. */
    private final Map<String, Job> jobs = new HashMap<>();

    private @Nullable Set<String> asked;
    private long patienceMilliseconds = ALWAYS_WAIT;

    /** @param whileWaiting is called often on the thread that waits, and once more when the wait is over */
    public Workshop(Work.Progress whileWaiting, Simulator simulator) {
        this.simulator = simulator;
        this.whileWaiting = whileWaiting;
    }

    /**
     * Runs something that may need recipes, and gives up on it if one takes too long. That recipe goes on, until an
     * attempt no longer asks for it.
     *
     * @return false if it should be tried again once there is no {@link #progress()}
     */
    public boolean attempt(long milliseconds, Runnable action) {
        Set<String> wanted = new HashSet<>();
        asked = wanted;
        patienceMilliseconds = milliseconds;
        try {
            action.run();
            wanted.clear();
            return true;
        } catch (Unfinished later) {
            return false;
        } finally {
            asked = null;
            keepOnly(wanted);
        }
    }

    public Made make(Recipe recipe, RecipeFiles files) throws RecipeException {
        if (asked == null) {
            return await(start(recipe, files), ALWAYS_WAIT);
        }
        String key =
                recipe + " " + recipe.assets().stream().map(files::versionOf).toList();
        asked.add(key);
        return await(jobs.computeIfAbsent(key, unused -> start(recipe, files)), patienceMilliseconds);
    }

    /** What is being worked on, and how far that has got. */
    public Optional<String> progress() {
        return jobs.values().stream()
                .filter(job -> !job.task.isDone())
                .map(job -> requireNonNull(job.progress.get()))
                .map(stage -> stage.name + ", " + (int) (100 * stage.share) + "%")
                .findFirst();
    }

    private Job start(Recipe recipe, RecipeFiles files) {
        AtomicReference<Stage> progress = new AtomicReference<>(new Stage("Reading", 0));
        Work work = BrickBudget.work((stage, share) -> progress.set(new Stage(stage, share)));
        Job job = new Job(work, new FutureTask<>(() -> Made.of(recipe, files, simulator, work)), progress);
        Thread thread = new Thread(job.task, "volume-tools");
        thread.setDaemon(true);
        thread.start();
        return job;
    }

    private Made await(Job job, long milliseconds) throws RecipeException {
        for (long left = milliseconds; ; left -= SLICE_MILLISECONDS) {
            try {
                Made made = job.task.get(Math.min(left, SLICE_MILLISECONDS), TimeUnit.MILLISECONDS);
                showEnd(job, left < milliseconds);
                return made;
            } catch (TimeoutException notYet) {
                if (left <= SLICE_MILLISECONDS) {
                    throw new Unfinished();
                }
                Stage stage = requireNonNull(job.progress.get());
                whileWaiting.show(stage.name, stage.share);
            } catch (ExecutionException failed) {
                showEnd(job, left < milliseconds);
                if (failed.getCause() instanceof RecipeException refused) {
                    throw refused;
                }
                throw new RecipeException(
                        "a volume tool failed: ", Objects.requireNonNullElse(failed.getCause(), failed));
            } catch (InterruptedException e) {
                job.cancel();
                Thread.currentThread().interrupt();
                throw new RecipeException("the work was cancelled");
            }
        }
    }

    private void showEnd(Job job, boolean wasShown) {
        if (wasShown) {
            whileWaiting.show(requireNonNull(job.progress.get()).name, 1);
        }
    }

    private void keepOnly(Set<String> keys) {
        jobs.entrySet().stream()
                .filter(it -> !keys.contains(it.getKey()))
                .forEach(it -> it.getValue().cancel());
        jobs.keySet().retainAll(keys);
    }

    /** Cancels what is under way. The workshop can still be used. */
    @Override
    public void close() {
        keepOnly(Set.of());
    }
}
