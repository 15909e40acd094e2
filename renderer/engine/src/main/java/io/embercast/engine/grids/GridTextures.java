package io.embercast.engine.grids;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.vdb.Coord;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.jspecify.annotations.Nullable;

/** One grid on the GPU, as the uniforms of {@code grid.glsl}. */
public final class GridTextures implements AutoCloseable {
    private final GridFacts facts;
    private final Texture table;
    private final Texture atlas;
    private final Texture runs;
    private final Texture farField;
    private final int runCount;
    private final long cells;
    private @Nullable Texture nodes;

    GridTextures(PackedGrid packed) {
        facts = packed.facts();
        table = facts.table().upload();
        atlas = packed.shape().texture(facts.isVector() ? Format.RGB32F : Format.R32F, AtlasShape.BRICK_SIDE, 1);
        for (int layer = 0; layer < packed.layers().size(); layer++) {
            atlas.writeLayers(
                    layer * AtlasShape.BRICK_SIDE,
                    AtlasShape.BRICK_SIDE,
                    packed.layers().get(layer));
        }
        List<Run> dense = facts.runs().stream().filter(run -> run.mass() > 0).toList();
        runCount = dense.size();
        cells = facts.runs().stream().mapToLong(Run::cells).sum();
        runs = Texture.ofWords(Format.RGBA32I, wordsOf(dense, facts.table().firstCell()));
        int side = facts.isLevelSet() ? FarField.SIDE : 1;
        farField = Texture.solid(Format.RGBA32F, side, side, side);
        farField.writeLayers(0, side, packed.farField().array());
    }

    /** Two texels for each run: its first cell and length; then the share of all mass up to its end, and its peak. */
    private static int[] wordsOf(List<Run> runs, Coord firstCell) {
        double total = runs.stream().mapToDouble(Run::mass).sum();
        IntBuffer words = IntBuffer.allocate(8 * runs.size());
        double sum = 0;
        for (Run run : runs) {
            sum += run.mass();
            Coord cell = run.first().plus(-firstCell.x(), -firstCell.y(), -firstCell.z());
            words.put(cell.x()).put(cell.y()).put(cell.z()).put(run.cells());
            words.put(Float.floatToIntBits((float) (sum / total)))
                    .put(Float.floatToIntBits(run.peak()))
                    .put(0)
                    .put(0);
        }
        return words.array();
    }

    public static String declare(String prefix) {
        return ShaderTemplate.beside(GridTextures.class, "grid.glsl")
                .fill("p", prefix)
                .text();
    }

    public GridFacts facts() {
        return facts;
    }

    /** How many cells of 8³ voxels hold anything, as a brick or as a tile. */
    public long cells() {
        return cells;
    }

    /** The voxels. */
    public Texture atlas() {
        return atlas;
    }

    /** A texel for each node of the tree: its origin and its level. */
    public synchronized Texture nodes() {
        if (nodes == null) {
            nodes = Texture.ofWords(Format.RGBA32I, facts.nodes().array());
            GlContext.current().finish();
        }
        return nodes;
    }

    public void bind(Program program, String prefix) {
        facts.table().bind(program, join(prefix, "bricks"), AtlasShape.BRICK_SIDE);
        Matrix4d gridFromTable = facts.gridFromTable();
        program.set(join(prefix, "table"), table)
                .set(join(prefix, "atlas"), atlas)
                .set(join(prefix, "runs"), runs)
                .set(join(prefix, "farField"), farField)
                .setInt(join(prefix, "runCount"), runCount)
                .set(join(prefix, "texelSize"), atlas.texelSize())
                .set(join(prefix, "farMargin"), FarField.MARGIN)
                .set(join(prefix, "gridFromTable"), new Matrix4f(gridFromTable))
                .set(join(prefix, "tableFromGrid"), new Matrix4f(gridFromTable.invertAffine()))
                .set(join(prefix, "background"), facts.background())
                .set(join(prefix, "rampLength"), facts.rampLength())
                .set(join(prefix, "isLevelSet"), facts.isLevelSet())
                .set(join(prefix, "isVector"), facts.isVector())
                .set(join(prefix, "isStaggered"), facts.isStaggered());
    }

    @Override
    public void close() {
        Stream.of(table, atlas, runs, farField, nodes).filter(Objects::nonNull).forEach(Texture::close);
    }
}
