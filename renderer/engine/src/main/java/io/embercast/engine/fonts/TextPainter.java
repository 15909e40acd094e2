package io.embercast.engine.fonts;

import io.embercast.graph.plan.Lettering;
import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;

/**
 * Paints a block into texels, top row first. Red and green are the distance into the letters and into their outline,
 * for when a texel spans several pixels. Blue and alpha are how much of a texel each covers, for the smaller levels.
 */
public final class TextPainter {
    /** How many texels a channel's range of distances spans. The edge is in the middle. */
    public static final int RANGE_TEXELS = 4;

    private final ByteBuffer texels;
    private final int width;
    private final int height;
    private final float[] channels = new float[4];

    public TextPainter(int width, int height) {
        this.width = width;
        this.height = height;
        texels = BufferUtils.createByteBuffer(4 * width * height);
    }

    /** The result is valid until the next call. The block's origin is at a column, half way up. */
    public ByteBuffer paint(TextBlock block, float originX, float texelsPerEm, float outlineEms) {
        BufferUtils.zeroBuffer(texels);
        if (texelsPerEm > 0) {
            block.glyphs().forEach(glyph -> paint(glyph, originX, texelsPerEm, outlineEms));
        }
        return texels;
    }

    private void paint(TextBlock.Glyph glyph, float originX, float texelsPerEm, float outlineEms) {
        TextBlock.Box box = glyph.box();
        float left = originX + box.left() * texelsPerEm;
        float bottom = height / 2f + box.bottom() * texelsPerEm;
        float toField = GlyphField.TEXELS_PER_EM / texelsPerEm;
        // The field's margin is there for the widest outline.
        float spare = Math.max(0, (Lettering.MAX_OUTLINE_EMS - outlineEms) * texelsPerEm - RANGE_TEXELS);
        float right = Math.min(width, originX + box.right() * texelsPerEm - spare);
        float top = Math.min(height, height / 2f + box.top() * texelsPerEm - spare);
        for (int y = (int) Math.max(0, bottom + spare); y < top; y++) {
            for (int x = (int) Math.max(0, left + spare); x < right; x++) {
                glyph.field().sample((x + 0.5f - left) * toField, (y + 0.5f - bottom) * toField, channels);
                float median = Math.max(
                        Math.min(channels[0], channels[1]), Math.min(Math.max(channels[0], channels[1]), channels[2]));
                float fill = median * texelsPerEm;
                float stroke = outlineEms > 0 ? Math.max(fill, (channels[3] + outlineEms) * texelsPerEm) : fill;
                int at = 4 * ((height - 1 - y) * width + x);
                raise(at, fill / RANGE_TEXELS);
                raise(at + 1, stroke / RANGE_TEXELS);
                raise(at + 2, fill);
                raise(at + 3, stroke);
            }
        }
    }

    private void raise(int at, float aroundZero) {
        int code = Math.min(255, (int) (255 * (aroundZero + 0.5f) + 0.5f));
        if (code > (texels.get(at) & 0xff)) {
            texels.put(at, (byte) code);
        }
    }
}
