package io.embercast.engine.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.engine.playback.ParticlePoints;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.Recipe;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Work;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class WorkshopTest {
    /** Holds up whoever asks for a file, and then says that it is missing. */
    private static final class SlowFiles implements RecipeFiles {
        final CompletableFuture<Thread> reader = new CompletableFuture<>();
        final CompletableFuture<Boolean> gate = new CompletableFuture<>();

        @Override
        public Path require(String asset) throws IOException {
            reader.complete(Thread.currentThread());
            gate.join();
            throw new NoSuchFileException(asset);
        }

        @Override
        public String versionOf(String asset) {
            return "";
        }
    }

    private static final Recipe OF_FILE = read(new GridResource.Stored("cache", 24, 0, true));

    private final SlowFiles files = new SlowFiles();
    private final Workshop workshop = new Workshop((stage, share) -> {}, ParticlePoints::simulate);

    private static Recipe read(GridResource.Source source) {
        return Recipe.of(new GridResource(source, GridResource.Role.MAIN, ""), Recipe.Tool.READ);
    }

    private boolean attempt(long milliseconds, List<String> failures) {
        return workshop.attempt(milliseconds, () -> {
            try {
                workshop.make(OF_FILE, files);
            } catch (RecipeException failed) {
                failures.add(String.valueOf(failed.getMessage()));
            }
        });
    }

    @Test
    void slowWorkGoesOnElsewhereAndALaterAttemptGetsItsOutcome() {
        List<String> failures = new ArrayList<>();
        assertThat(attempt(1, failures)).isFalse();
        assertThat(files.reader.join()).isNotSameAs(Thread.currentThread());
        assertThat(workshop.progress()).contains("Reading, 0%");

        files.gate.complete(true);
        assertThat(attempt(Workshop.ALWAYS_WAIT, failures)).isTrue();
        assertThat(failures).containsExactly("the asset \"cache\" is missing.");
    }

    @Test
    void whoeverHeardOfAWaitHearsOfItsEnd() {
        List<Optional<String>> heard = new ArrayList<>();
        AtomicReference<Workshop> watched = new AtomicReference<>();
        Work.Progress listener = (stage, share) -> {
            heard.add(watched.get().progress());
            files.gate.complete(true);
        };
        watched.set(new Workshop(listener, ParticlePoints::simulate));

        watched.get()
                .attempt(
                        Workshop.ALWAYS_WAIT,
                        () -> assertThatThrownBy(() -> watched.get().make(OF_FILE, files))
                                .hasMessageContaining("missing"));

        assertThat(heard).startsWith(Optional.of("Reading, 0%")).endsWith(Optional.empty());
    }

    @Test
    void workThatIsNoLongerAskedForIsDropped() {
        assertThat(attempt(1, new ArrayList<>())).isFalse();
        assertThat(workshop.attempt(1, () -> {})).isTrue();
        assertThat(workshop.progress()).isEmpty();
        files.gate.complete(true);
    }

    @Test
    void equalRecipesShareOneResult() throws RecipeException {
        Function<Float, Recipe> pruned = radius -> new Recipe(
                Recipe.Tool.PRUNE_GRID,
                List.of(read(new GridResource.Shaped(GridResource.Shape.SPHERE, List.of(radius), 0, 0.25f))),
                Map.of("tolerance", List.of(0f)));
        AnyGrid first = workshop.make(pruned.apply(1f), files).grid(0);

        assertThat(new Workshop((stage, share) -> {}, ParticlePoints::simulate)
                        .make(pruned.apply(1f), files)
                        .grid(0))
                .isSameAs(first);
        assertThat(workshop.make(pruned.apply(2f), files).grid(0)).isNotSameAs(first);
    }
}
