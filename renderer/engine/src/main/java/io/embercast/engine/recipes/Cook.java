package io.embercast.engine.recipes;

import io.embercast.engine.grids.GridSource;
import io.embercast.engine.grids.StoredGrid;
import io.embercast.engine.grids.VolumeFrames;
import io.embercast.engine.models.BareMeshes;
import io.embercast.engine.models.Clip;
import io.embercast.engine.models.Model;
import io.embercast.engine.models.Shapes;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.plan.Recipe;
import io.embercast.graph.plan.Simulation;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Words;
import io.embercast.vdb.AnyGrid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Work;
import io.embercast.vdb.files.VolumeFile;
import io.embercast.vdb.meshes.Mesh;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Follows recipes for one time, and takes what it can from earlier results. */
final class Cook {
    private final RecipeFiles files;
    private final Simulator simulator;
    private final double seconds;
    private final Work work;
    private final Map<String, VolumeFrames> volumes = new HashMap<>();

    /** @param seconds picks the frame of each sequence */
    Cook(RecipeFiles files, Simulator simulator, double seconds, Work work) {
        this.simulator = simulator;
        this.files = files;
        this.seconds = seconds;
        this.work = work;
    }

    /** A grid, points or a mesh. */
    Object make(Recipe recipe) throws RecipeException {
        String key = keyOf(recipe);
        Optional<Object> known = Results.SHARED.get(key);
        if (known.isPresent()) {
            return known.get();
        }
        List<Object> inputs = new ArrayList<>();
        for (Recipe input : recipe.inputs()) {
            inputs.add(make(input));
        }
        if (recipe.has("source")) {
            inputs.add(read(recipe));
        }
        try {
            Object result = new Step(recipe, inputs, work).run();
            Results.SHARED.put(key, result);
            return result;
        } catch (ToolException | IllegalArgumentException | OutOfMemoryError refused) {
            throw new RecipeException(recipe.tool().word() + " failed: ", refused);
        }
    }

    private String keyOf(Recipe recipe) throws RecipeException {
        StringBuilder key = new StringBuilder(recipe.toString());
        for (Resource source : recipe.sources()) {
            source.assets().forEach(asset -> key.append('\n').append(files.versionOf(asset)));
            if (source instanceof GridResource grid && grid.source() instanceof GridResource.Stored stored) {
                key.append(' ').append(stored.frameAt(seconds, framesOf(stored).count()));
            }
        }
        return key.toString();
    }

    VolumeFrames framesOf(GridResource.Stored stored) throws RecipeException {
        try {
            if (!volumes.containsKey(stored.asset())) {
                volumes.put(stored.asset(), VolumeFrames.require(files.require(stored.asset()), stored.asset()));
            }
            return Objects.requireNonNull(volumes.get(stored.asset()));
        } catch (IOException unreadable) {
            throw failure(stored.asset(), unreadable);
        }
    }

    private Object read(Recipe recipe) throws RecipeException {
        Resource source = recipe.setting("source", Resource.class);
        if (source instanceof Simulation simulation) {
            try {
                return simulator.pointsOf(simulation, recipe.number("at"), files, work);
            } catch (IOException | ToolException | EffectException refused) {
                throw new RecipeException(recipe.tool().word() + " failed: ", refused);
            }
        }
        try {
            return source instanceof GridResource grid
                    ? readGrid(grid, recipe.tool() == Recipe.Tool.READ_POINTS)
                    : readModel((ModelResource) source, recipe.number("time"));
        } catch (IOException | ToolException unreadable) {
            throw unreadable instanceof RecipeException named ? named : failure(source.asset(), unreadable);
        }
    }

    private AnyGrid readGrid(GridResource wanted, boolean wantsPoints) throws IOException {
        if (!(wanted.source() instanceof GridResource.Stored stored)) {
            return GridSource.fogOf((GridResource.Shaped) wanted.source());
        }
        VolumeFrames frames = framesOf(stored);
        String name = wantsPoints && wanted.name().isEmpty()
                ? StoredGrid.firstPoints(frames.readFullest(VolumeFile::grids))
                        .orElseThrow(() -> new IOException("it holds no point grid"))
                : wanted.name();
        GridSource found = StoredGrid.find(frames, new GridResource(stored, wanted.role(), name));
        return found instanceof StoredGrid inFile
                ? inFile.loadAny(stored.frameAt(seconds, frames.count()))
                : found.load(0);
    }

    private Mesh readModel(ModelResource wanted, double poseSeconds) throws IOException {
        if (!(wanted.source() instanceof ModelResource.Stored stored)) {
            return BareMeshes.of(Shapes.of((ModelResource.Shaped) wanted.source()), Clip.REST, 0);
        }
        Model model = BareMeshes.read(files.require(stored.asset()));
        Clip clip = Clip.named(model, stored.clip());
        return BareMeshes.of(model, clip, stored.clipSecondsAt(poseSeconds, clip.lengthSeconds()));
    }

    private static RecipeException failure(String asset, Exception cause) {
        String subject = "the asset " + Words.quote(asset);
        return cause instanceof NoSuchFileException
                ? new RecipeException(subject + " is missing")
                : new RecipeException(subject + " cannot be read: ", cause);
    }
}
