package io.embercast.engine.assets;

import static io.embercast.engine.gl.Names.join;

import io.embercast.engine.fonts.GlyphField;
import io.embercast.engine.fonts.TextBlock;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Lettering;
import io.embercast.graph.problems.Problem;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The glyphs of a text as it is now, for shaders to place and fill. */
public final class GpuLettering implements GpuResource {
    private record Uploaded(TextBlock block, GlyphAtlas atlas, Texture table) {}

    private final LiveText text;
    private final GlContext gl;
    private @Nullable Uploaded uploaded;

    public GpuLettering(Lettering lettering, GpuFont font, Tape tape, GlContext gl) {
        this.gl = gl;
        text = new LiveText(lettering, font, tape, gl);
    }

    public TextBlock block() {
        return text.now();
    }

    @Override
    public Object content() {
        return text.stamp();
    }

    @Override
    public List<Problem> notices(String node) {
        return text.notices(node);
    }

    @Override
    public String declare(String prefix) {
        return ShaderTemplate.beside(GpuLettering.class, "lettering.glsl")
                .fill("prefix", prefix)
                .fill("texelsPerEm", GlyphField.TEXELS_PER_EM)
                .text();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A block is made anew only when it changes.
    public void bind(Program program, String prefix) {
        TextBlock block = block();
        if (uploaded == null || uploaded.block != block) {
            List<GlyphField> fields = GlyphAtlas.fieldsOf(block);
            GlyphAtlas atlas =
                    uploaded != null && uploaded.atlas.holdsJust(fields) ? uploaded.atlas : new GlyphAtlas(fields, gl);
            if (uploaded != null) {
                uploaded.table.close();
                if (uploaded.atlas != atlas) {
                    uploaded.atlas.close();
                }
            }
            uploaded = new Uploaded(block, atlas, tableOf(block, atlas));
        }
        program.set(join(prefix, "table"), uploaded.table).set(join(prefix, "atlas"), uploaded.atlas.texture());
    }

    private static Texture tableOf(TextBlock block, GlyphAtlas atlas) {
        FloatBuffer table = FloatBuffer.allocate(8 + 16 * block.glyphs().size());
        put(table, block.box()).put(new float[] {block.letterCount(), block.wordCount(), block.lineCount(), 0});
        for (TextBlock.Glyph glyph : block.glyphs()) {
            TextBlock.Letter letter = glyph.letter();
            put(table, glyph.box()).put(atlas.cellOf(glyph.field()));
            table.put(new float[] {letter.x(), letter.y(), 0, 0, letter.index(), letter.word(), letter.line(), 0});
        }
        int[] words = new int[table.capacity()];
        Arrays.setAll(words, i -> Float.floatToRawIntBits(table.get(i)));
        return Texture.ofWords(Format.RGBA32F, words);
    }

    private static FloatBuffer put(FloatBuffer table, TextBlock.Box box) {
        return table.put(box.left())
                .put(box.bottom())
                .put(box.right() - box.left())
                .put(box.top() - box.bottom());
    }

    @Override
    public void close() {
        if (uploaded != null) {
            uploaded.table.close();
            uploaded.atlas.close();
        }
    }
}
