package io.embercast.engine.assets;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Shared;
import io.embercast.engine.recipes.RecipeException;
import io.embercast.engine.recipes.Workshop;
import io.embercast.engine.video.Container;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.plan.CubeResource;
import io.embercast.graph.plan.FontResource;
import io.embercast.graph.plan.GridResource;
import io.embercast.graph.plan.ImageResource;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.plan.PointResource;
import io.embercast.graph.plan.Unwrapping;
import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The resources on the GPU. They stay there from one revision of an effect to the next, while their files are the same. */
public final class ResourceCache implements AutoCloseable {
    private record Key(Resource resource, List<String> versions) {}

    /**
     * A resource, or a stand-in for it.
     *
     * @param fault why it is a stand-in, as the end of a sentence; empty when it is not
     */
    public record Entry(GpuResource gpu, String fault) {}

    private final GlContext gl;
    private final Shelf<Entry> constants;
    private final Map<Key, Shared<Entry>> entries = new HashMap<>();
    private final Workshop workshop;
    private final ModelLibrary models;

    public ResourceCache(GlContext gl, Workshop workshop) {
        this(gl, workshop, new ModelLibrary(workshop), new Shelf<>());
    }

    private ResourceCache(GlContext gl, Workshop workshop, ModelLibrary models, Shelf<Entry> constants) {
        this.gl = gl;
        this.workshop = workshop;
        this.models = models;
        this.constants = constants;
    }

    /** A cache for the thread of a shared context. What never changes is loaded once for both. */
    public ResourceCache sharedWith(GlContext otherGl, Workshop otherWorkshop) {
        return new ResourceCache(otherGl, otherWorkshop, models.sharedWith(otherWorkshop), constants);
    }

    public Entry get(Resource resource, AssetFiles files) {
        Key wanted = new Key(
                resource, resource.assets().stream().map(files::versionOf).toList());
        return entries.computeIfAbsent(
                        wanted,
                        key -> constants.borrow(key).orElseGet(() -> {
                            Entry entry = load(resource, files);
                            Consumer<Entry> free = it -> it.gpu.close();
                            return entry.gpu.isConstant() ? constants.put(key, entry, free) : new Shared<>(entry, free);
                        }))
                .get();
    }

    private Entry load(Resource resource, AssetFiles files) {
        gl.announceSlowWork();
        String asset = "the asset " + Words.quote(resource.asset());
        try {
            return new Entry(read(resource, files), "");
        } catch (RecipeException e) {
            return new Entry(standIn(resource), String.valueOf(e.getMessage()));
        } catch (NoSuchFileException e) {
            return new Entry(standIn(resource), asset + " is missing.");
        } catch (IOException e) {
            String kind = resource instanceof GridResource
                    ? "a volume"
                    : resource instanceof ModelResource || resource instanceof Unwrapping
                            ? "a model"
                            : resource instanceof FontResource ? "a font" : "an image";
            String cause = String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".");
            return new Entry(standIn(resource), asset + " cannot be read as " + kind + ": " + cause);
        }
    }

    private GpuResource read(Resource resource, AssetFiles files) throws IOException {
        if (resource instanceof CubeResource cube) {
            return KeptCube.load(cube, files, gl);
        }
        if (resource instanceof ModelResource model) {
            return GpuModel.load(model, files, models, gl);
        }
        if (resource instanceof PointResource points) {
            return GpuPoints.load(workshop.make(points.points(), files), points.attribute());
        }
        if (resource instanceof Unwrapping flat) {
            return new GpuUnwrapping(models.open(flat.model(), files), flat.resolution());
        }
        if (resource instanceof FontResource font) {
            return GpuFont.load(font, files);
        }
        if (resource instanceof ImageResource image
                && Container.of(files.require(image.asset())).isPresent()) {
            return GpuVideo.load(image, files.require(image.asset()), gl);
        }
        return resource instanceof GridResource grid
                ? GpuGrid.load(grid, files, workshop, gl)
                : GpuImage.load((ImageResource) resource, files, gl);
    }

    private GpuResource standIn(Resource resource) {
        if (resource instanceof ModelResource model) {
            return GpuModel.standIn(model, gl);
        }
        if (resource instanceof FontResource font) {
            return GpuFont.standard(font);
        }
        if (resource instanceof PointResource) {
            return GpuPoints.none();
        }
        if (resource instanceof CubeResource) {
            return KeptCube.magenta(gl);
        }
        if (resource instanceof Unwrapping flat) {
            return new GpuUnwrapping(ModelLibrary.box(), flat.resolution());
        }
        return resource instanceof GridResource grid
                ? GpuGrid.standIn(grid, gl)
                : GpuImage.magenta((ImageResource) resource);
    }

    /** Frees every resource but these. */
    public void retain(Set<GpuResource> used) {
        Predicate<Shared<Entry>> isUnused = entry -> !used.contains(entry.get().gpu);
        entries.values().stream().filter(isUnused).forEach(Shared::release);
        entries.values().removeIf(isUnused);
    }

    @Override
    public void close() {
        retain(Set.of());
    }
}
