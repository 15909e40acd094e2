package io.embercast.engine.assets;

import io.embercast.engine.gl.Shared;
import io.embercast.engine.models.BareMeshes;
import io.embercast.engine.models.Model;
import io.embercast.engine.models.Shapes;
import io.embercast.engine.recipes.RecipeException;
import io.embercast.engine.recipes.Workshop;
import io.embercast.graph.plan.ModelResource;
import io.embercast.vdb.meshes.Mesh;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The models that are on the GPU. Each is there once, however many clips, tiles and contexts read it. */
final class ModelLibrary {
    private final Shelf<ModelBuffers> shelf;
    private final Workshop workshop;

    ModelLibrary(Workshop workshop) {
        this(workshop, new Shelf<>());
    }

    private ModelLibrary(Workshop workshop, Shelf<ModelBuffers> shelf) {
        this.workshop = workshop;
        this.shelf = shelf;
    }

    /** The same models, for the thread of another workshop. */
    ModelLibrary sharedWith(Workshop other) {
        return new ModelLibrary(other, shelf);
    }

    /** Release the result when it is no longer used. */
    Shared<ModelBuffers> open(ModelResource wanted, AssetFiles files) throws IOException {
        if (wanted.source() instanceof ModelResource.Made made) {
            Mesh mesh = workshop.make(made.recipe(), files).mesh();
            try {
                return unshelved(BareMeshes.toModel(mesh));
            } catch (IOException undrawable) {
                throw new RecipeException("gridToMesh failed: " + undrawable.getMessage());
            }
        }
        Object key = wanted.source() instanceof ModelResource.Shaped shaped ? shaped : files.versionOf(wanted.asset());
        Optional<Shared<ModelBuffers>> loaded = shelf.borrow(key);
        if (loaded.isPresent()) {
            return loaded.get();
        }
        Model model = key instanceof ModelResource.Shaped shaped
                ? Shapes.of(shaped)
                : BareMeshes.read(files.require(wanted.asset()));
        return shelf.put(key, new ModelBuffers(model), ModelBuffers::close);
    }

    /** What stands in for a model that cannot be read. */
    static Shared<ModelBuffers> box() {
        return unshelved(Shapes.of(new ModelResource.Shaped(ModelResource.Shape.BOX, List.of(1f, 1f, 1f), 1)));
    }

    private static Shared<ModelBuffers> unshelved(Model model) {
        return new Shared<>(new ModelBuffers(model), ModelBuffers::close);
    }
}
