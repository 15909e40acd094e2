package io.embercast.engine.assets;

import io.embercast.engine.models.BareMeshes;
import io.embercast.engine.models.Shapes;
import io.embercast.engine.recipes.RecipeException;
import io.embercast.engine.recipes.Workshop;
import io.embercast.graph.plan.ModelResource;
import io.embercast.vdb.meshes.Mesh;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The models that are on the GPU. Each is there once, however many clips and tiles read it. */
final class ModelLibrary {
    private final Map<Object, ModelBuffers> loaded = new HashMap<>();

    private final Workshop workshop;

    ModelLibrary(Workshop workshop) {
        this.workshop = workshop;
    }

    /** Release the result when it is no longer used. */
    ModelBuffers open(ModelResource wanted, AssetFiles files) throws IOException {
        if (wanted.source() instanceof ModelResource.Made made) {
            Mesh mesh = workshop.make(made.recipe(), files).mesh();
            try {
                return new ModelBuffers(BareMeshes.toModel(mesh)).retain();
            } catch (IOException undrawable) {
                throw new RecipeException("gridToMesh failed: " + undrawable.getMessage());
            }
        }
        loaded.values().removeIf(it -> !it.isInUse());
        Object key = wanted.source() instanceof ModelResource.Shaped shaped ? shaped : files.versionOf(wanted.asset());
        ModelBuffers buffers = loaded.get(key);
        if (buffers == null) {
            buffers = new ModelBuffers(
                    key instanceof ModelResource.Shaped shaped
                            ? Shapes.of(shaped)
                            : BareMeshes.read(files.require(wanted.asset())));
            loaded.put(key, buffers);
        }
        return buffers.retain();
    }

    /** What stands in for a model that cannot be read. */
    static ModelBuffers box() {
        return new ModelBuffers(Shapes.of(new ModelResource.Shaped(ModelResource.Shape.BOX, List.of(1f, 1f, 1f), 1)))
                .retain();
    }
}
