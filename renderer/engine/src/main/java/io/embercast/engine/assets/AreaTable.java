package io.embercast.engine.assets;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.glsl.ShaderTemplate;

/** The running sum of the areas of a posed model's triangles. It is added up in a fixed order, so it never varies. */
final class AreaTable implements AutoCloseable {
    private static final int GROUP_SIZE = 64;

    private final Program kernel;
    private final Texture indices;
    private final Texture sums;
    private final int triangles;

    /** The sums start again with each block of this many triangles. Those of whole blocks follow them. */
    private final int blockSize;

    private final int blocks;

    AreaTable(ModelBuffers buffers, GlContext gl) {
        kernel = gl.programs()
                .compute(ShaderTemplate.beside(AreaTable.class, "areas.comp.glsl")
                        .text())
                .aside();
        indices = buffers.indices();
        triangles = buffers.model().triangles();
        blockSize = Math.max(1, (int) Math.ceil(Math.sqrt(triangles)));
        blocks = (triangles + blockSize - 1) / blockSize;
        sums = Texture.ofWords(Format.R32F, new int[triangles + blocks]);
    }

    /** Leaves its own program current. */
    void measure(Texture posed) {
        kernel.use()
                .set("posed", posed)
                .set("indices", indices)
                .setImage("sums", sums)
                .setInt("sizes", triangles, blockSize, blocks, 0);
        kernel.set("isOverBlocks", false).dispatchThreads(blocks, GROUP_SIZE);
        kernel.set("isOverBlocks", true).dispatchThreads(1, GROUP_SIZE);
    }

    void bind(Program program, String prefix) {
        program.set(join(prefix, "areas"), sums).setInt(join(prefix, "areaSizes"), triangles, blockSize, blocks, 0);
    }

    @Override
    public void close() {
        kernel.close();
        sums.close();
    }
}
