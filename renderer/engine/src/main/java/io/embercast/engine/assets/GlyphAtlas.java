package io.embercast.engine.assets;

import io.embercast.engine.fonts.GlyphField;
import io.embercast.engine.fonts.TextBlock;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Texture;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fields of a text's glyphs, on shelves in one texture. Their places follow from the glyphs alone and not from
 * earlier texts, since a filter's rounding differs from place to place and a seek must give the same pixels.
 */
final class GlyphAtlas implements AutoCloseable {
    private final List<GlyphField> fields;
    private final Map<GlyphField, int[]> corners = new HashMap<>();
    private final Texture texture;

    GlyphAtlas(List<GlyphField> fields, GlContext gl) {
        this.fields = fields;
        double area =
                fields.stream().mapToDouble(it -> it.width() * it.height()).sum();
        int widest = fields.stream().mapToInt(GlyphField::width).max().orElse(1);
        int longestSide = gl.maxTextureSide();
        int width = (int) Math.min(longestSide, Math.max(widest, Math.sqrt(1.5 * area)));
        int x = 0;
        int y = 0;
        int height = 1;
        for (GlyphField field : fields) {
            if (x + field.width() > width) {
                x = 0;
                y = height;
            }
            if (y + field.height() <= longestSide) {
                corners.put(field, new int[] {x, y});
                x += field.width();
                height = Math.max(height, y + field.height());
            }
        }
        texture = Texture.flat(Format.RGBA16F, width, height);
        texture.clear();
        corners.forEach((field, at) -> texture.write(at[0], at[1], field.width(), field.height(), field.texels()));
    }

    static List<GlyphField> fieldsOf(TextBlock block) {
        return block.glyphs().stream().map(TextBlock.Glyph::field).distinct().toList();
    }

    boolean holdsJust(List<GlyphField> wanted) {
        return fields.equals(wanted);
    }

    /** Its corner and its size, in texels. It has no size if there was no room for it. */
    float[] cellOf(GlyphField field) {
        int[] at = corners.get(field);
        return at == null ? new float[4] : new float[] {at[0], at[1], field.width(), field.height()};
    }

    Texture texture() {
        return texture;
    }

    @Override
    public void close() {
        texture.close();
    }
}
