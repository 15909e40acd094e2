package io.embercast.engine.recipes;

import io.embercast.engine.grids.BrickBudget;
import io.embercast.engine.grids.GridSource;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.Recipe;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Work;
import io.embercast.vdb.meshes.Mesh;
import java.io.IOException;

/** What a recipe gives. If it starts from a sequence, it has a result for each frame of the first such. */
public final class Made {
    private final Recipe recipe;
    private final RecipeFiles files;
    private final Simulator simulator;
    private final GridResource.Stored clock;
    private final int frames;
    private final Object first;

    private Made(
            Recipe recipe, RecipeFiles files, Simulator simulator, GridResource.Stored clock, int frames, Work work)
            throws RecipeException {
        this.recipe = recipe;
        this.files = files;
        this.simulator = simulator;
        this.clock = clock;
        this.frames = frames;
        first = new Cook(files, simulator, clock.startSeconds(), work).make(recipe);
    }

    static Made of(Recipe recipe, RecipeFiles files, Simulator simulator, Work work) throws RecipeException {
        Cook cook = new Cook(files, simulator, 0, work);
        for (Resource source : recipe.sources()) {
            if (source instanceof GridResource grid
                    && grid.source() instanceof GridResource.Stored stored
                    && stored.framesPerSecond() != 0
                    && cook.framesOf(stored).count() > 1) {
                return new Made(
                        recipe, files, simulator, stored, cook.framesOf(stored).count(), work);
            }
        }
        return new Made(recipe, files, simulator, new GridResource.Stored("", 0, 0, false), 1, work);
    }

    public int frames() {
        return frames;
    }

    public int frameAt(double seconds) {
        return clock.frameAt(seconds, frames);
    }

    /** The first frame's. */
    public Mesh mesh() {
        return (Mesh) first;
    }

    /** Any thread may ask. */
    public AnyGrid grid(int frame) throws RecipeException {
        double seconds = clock.startSeconds() + frame / (double) clock.framesPerSecond();
        return (AnyGrid)
                (frame == 0
                        ? first
                        : new Cook(files, simulator, seconds, BrickBudget.work((stage, share) -> {})).make(recipe));
    }

    /** The grid where it suits the role: any as the main one, and vectors as velocity or colour. */
    public GridSource as(GridResource.Role role) {
        boolean isVector = first instanceof Grid grid && grid.valueType().components() > 1;
        if (role != GridResource.Role.MAIN
                && !(isVector && (role == GridResource.Role.VELOCITY || role == GridResource.Role.COLOR))) {
            return GridSource.of(GridSource.nothingFor(role));
        }
        return new GridSource() {
            @Override
            public int frames() {
                return frames;
            }

            @Override
            public boolean isLevelSet() {
                return first instanceof Grid grid && grid.isLevelSet();
            }

            @Override
            public Grid load(int frame) throws IOException {
                return GridSource.drawable(grid(frame));
            }

            @Override
            public Grid loadFullest() throws IOException {
                return load(frames - 1);
            }
        };
    }
}
