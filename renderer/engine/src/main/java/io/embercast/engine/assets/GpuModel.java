package io.embercast.engine.assets;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Shared;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.models.Clip;
import io.embercast.engine.models.Extent;
import io.embercast.engine.models.Geometry;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** A model that shaders read, in its pose at the time that was last set. It is posed when it is first bound after that. */
public final class GpuModel implements GpuResource {
    private static final int MAX_NOTICES = 8;

    /**
     * The triangles of one material.
     *
     * @param center in the model's space, at rest
     */
    public record Part(String name, ImportedMaterial material, Vector3f center, Triangles triangles) {}

    private record Moment(GpuModel model, double clipSeconds, double speed) {}

    private final ModelResource resource;
    private final Shared<ModelBuffers> shared;
    private final ModelBuffers buffers;
    private final PosedVertices vertices;
    private final GlContext gl;
    private final Clip clip;
    private final double lengthSeconds;
    private final boolean isStandIn;
    private Moment wanted = new Moment(this, 0, 0);
    private @Nullable Moment posed;
    private @Nullable Moment measured;
    private @Nullable AreaTable areas;
    private @Nullable List<Vector3f> corners;

    private GpuModel(ModelResource resource, Shared<ModelBuffers> shared, Clip clip, boolean isStandIn, GlContext gl) {
        this.resource = resource;
        this.shared = shared;
        buffers = shared.get();
        this.gl = gl;
        this.clip = clip;
        this.isStandIn = isStandIn;
        lengthSeconds = clip.lengthSeconds();
        vertices = new PosedVertices(buffers, gl);
    }

    static GpuModel load(ModelResource wanted, AssetFiles files, ModelLibrary library, GlContext gl)
            throws IOException {
        Shared<ModelBuffers> shared = library.open(wanted, files);
        try {
            String clip = wanted.source() instanceof ModelResource.Stored stored ? stored.clip() : "";
            return new GpuModel(wanted, shared, Clip.named(shared.get().model(), clip), false, gl);
        } catch (IOException noSuchClip) {
            shared.release();
            throw noSuchClip;
        }
    }

    /** A box for a model that cannot be read, which a mesh draws magenta. */
    static GpuModel standIn(ModelResource wanted, GlContext gl) {
        return new GpuModel(wanted, ModelLibrary.box(), Clip.REST, true, gl);
    }

    public boolean isStandIn() {
        return isStandIn;
    }

    public List<Part> parts() {
        return buffers.parts();
    }

    /** The corners of a box, in its own space, that holds it throughout its clip. */
    public List<Vector3f> corners() {
        if (corners == null) {
            corners = Extent.throughout(buffers.model(), clip).orOrigin().corners();
        }
        return corners;
    }

    @Override
    public boolean isAnimated() {
        return lengthSeconds > 0 && resource.source() instanceof ModelResource.Stored stored && stored.speed() != 0;
    }

    @Override
    public void setTime(double seconds) {
        if (lengthSeconds > 0 && resource.source() instanceof ModelResource.Stored stored) {
            wanted = new Moment(
                    this, stored.clipSecondsAt(seconds, lengthSeconds), stored.speedAt(seconds, lengthSeconds));
        }
    }

    @Override
    public Object content() {
        return wanted;
    }

    @Override
    public List<Problem> notices(String node) {
        return buffers.model().warnings().stream()
                .limit(MAX_NOTICES)
                .map(it -> Problem.atNode(
                        "incomplete-model", node, "the asset " + Words.quote(resource.asset()) + ": " + it))
                .toList();
    }

    @Override
    public String declare(String prefix) {
        boolean hasColors = buffers.model().primitives().stream()
                .anyMatch(it -> it.geometry().has(Geometry.Attribute.COLOR));
        return ShaderTemplate.beside(GpuModel.class, "model-surface.glsl")
                .fill("prefix", prefix)
                .fill("hasColors", hasColors)
                .text();
    }

    @Override
    public void bind(Program program, String prefix) {
        if (!wanted.equals(posed)) {
            vertices.pose(clip, wanted.clipSeconds, wanted.speed);
            posed = wanted;
            program.use();
        }
        program.set(join(prefix, "posed"), vertices.texture()).set(join(prefix, "rest"), buffers.rest());
        program.set(join(prefix, "indices"), buffers.indices());
        if (program.reads(join(prefix, "swatches"))) {
            program.set(join(prefix, "swatches"), buffers.swatches());
        }
        if (program.reads(join(prefix, "areas"))) {
            areas = areas == null ? new AreaTable(buffers, gl) : areas;
            if (!wanted.equals(measured)) {
                areas.measure(vertices.texture());
                measured = wanted;
            }
            areas.bind(program.use(), prefix);
        }
    }

    @Override
    public Stream<Texture> textures() {
        return parts().stream().flatMap(part -> part.material().textures());
    }

    @Override
    public void close() {
        if (areas != null) {
            areas.close();
        }
        vertices.close();
        shared.release();
    }
}
