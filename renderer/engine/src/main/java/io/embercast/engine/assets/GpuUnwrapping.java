package io.embercast.engine.assets;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Shared;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.models.UvLayout;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.problems.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * One mesh of a tile of a mesh data texture. A texel holds the number of its triangle, which no pose changes, so
 * nothing is drawn again as the mesh moves: shaders read the posed vertices through it.
 */
final class GpuUnwrapping implements GpuResource {
    private final Shared<ModelBuffers> buffers;
    private final int resolution;
    private final Texture triangles;
    private final boolean isEmpty;

    GpuUnwrapping(Shared<ModelBuffers> buffers, int resolution) {
        this.buffers = buffers;
        this.resolution = resolution;
        int[] texels = UvLayout.of(buffers.get().model(), resolution);
        isEmpty = Arrays.stream(texels).allMatch(triangle -> triangle < 0);
        triangles = Texture.ofWords(Format.R32I, texels);
    }

    @Override
    public List<Problem> notices(String node) {
        String cause = "a mesh of its mesh data texture has no UVs that cover a texel. shapeMesh needs no UVs.";
        return isEmpty ? List.of(Problem.atNode("no-uvs", node, cause)) : List.of();
    }

    @Override
    public String declare(String prefix) {
        return ShaderTemplate.beside(GpuUnwrapping.class, "unwrapping.glsl")
                .fill("prefix", prefix)
                .text();
    }

    @Override
    public void bind(Program program, String prefix) {
        program.set(join(prefix, "triangles"), triangles).setInt(join(prefix, "side"), resolution);
    }

    @Override
    public void close() {
        triangles.close();
        buffers.release();
    }
}
