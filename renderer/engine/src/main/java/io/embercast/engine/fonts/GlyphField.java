package io.embercast.engine.fonts;

import static org.lwjgl.util.msdfgen.MSDFGen.*;

import io.embercast.graph.plan.Lettering;
import java.nio.FloatBuffer;
import java.util.List;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.msdfgen.MSDFGenBitmap;
import org.lwjgl.util.msdfgen.MSDFGenBounds;
import org.lwjgl.util.msdfgen.MSDFGenMultichannelConfig;
import org.lwjgl.util.msdfgen.MSDFGenTransform;
import org.lwjgl.util.msdfgen.MSDFGenVector2;

/**
 * How far each texel is inside a glyph, in ems, with the bottom row first. The median of the first three channels keeps
 * corners sharp, and the fourth is the true distance: Chlumský, "Shape Decomposition for Multi-channel Distance
 * Fields", 2015. Equal only to itself.
 */
public final class GlyphField {
    public static final int TEXELS_PER_EM = 64;

    private static final int MARGIN_TEXELS = (int) Math.ceil(Lettering.MAX_OUTLINE_EMS * TEXELS_PER_EM) + 2;
    /** Directions that differ by more than pi less this make a corner. */
    private static final double CORNER_RADIANS = 3;

    private static final GlyphField BLANK = new GlyphField(0, 0, 0, 0);

    private final int left;
    private final int bottom;
    private final int width;
    private final int height;
    private final FloatBuffer texels;

    private GlyphField(int left, int bottom, int width, int height) {
        this.left = left;
        this.bottom = bottom;
        this.width = width;
        this.height = height;
        texels = BufferUtils.createFloatBuffer(4 * width * height);
    }

    static GlyphField of(Outline outline) {
        if (outline.contours().isEmpty()) {
            return BLANK;
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long shape = shapeOf(outline, stack);
            MSDFGenBounds ink = MSDFGenBounds.calloc(stack);
            msdf_shape_get_bounds(shape, ink);
            int left = (int) Math.floor(ink.l() * TEXELS_PER_EM) - MARGIN_TEXELS;
            int bottom = (int) Math.floor(ink.b() * TEXELS_PER_EM) - MARGIN_TEXELS;
            GlyphField field = new GlyphField(
                    left,
                    bottom,
                    (int) Math.ceil(ink.r() * TEXELS_PER_EM) + MARGIN_TEXELS - left,
                    (int) Math.ceil(ink.t() * TEXELS_PER_EM) + MARGIN_TEXELS - bottom);
            field.measure(shape, stack);
            msdf_shape_free(shape);
            return field;
        }
    }

    /** A shape owns its contours, and they their edges. */
    private static long shapeOf(Outline outline, MemoryStack stack) {
        PointerBuffer made = stack.mallocPointer(1);
        MSDFGenVector2 point = MSDFGenVector2.calloc(stack);

        msdf_shape_alloc(made);
        long shape = made.get(0);
        for (List<double[]> edges : outline.contours()) {
            msdf_shape_add_contour(shape, made);
            long contour = made.get(0);
            for (double[] edge : edges) {
                msdf_segment_alloc(edge.length == 4 ? MSDF_SEGMENT_TYPE_LINEAR : MSDF_SEGMENT_TYPE_QUADRATIC, made);
                for (int i = 0; i < edge.length / 2; i++) {
                    msdf_segment_set_point(made.get(0), i, point.set(edge[2 * i], edge[2 * i + 1]));
                }
                msdf_contour_add_edge(contour, made.get(0));
            }
        }
        msdf_shape_normalize(shape);
        msdf_shape_edge_colors_simple(shape, CORNER_RADIANS);
        return shape;
    }

    private void measure(long shape, MemoryStack stack) {
        MSDFGenTransform transform = MSDFGenTransform.calloc(stack);
        transform.scale().set(TEXELS_PER_EM, TEXELS_PER_EM);
        transform.translation().set(-leftEms(), -bottomEms());
        transform.distance_mapping().set(-0.5, 0.5);
        MSDFGenBitmap bitmap = MSDFGenBitmap.calloc(stack);
        msdf_bitmap_alloc(MSDF_BITMAP_TYPE_MTSDF, width, height, bitmap);
        var config = MSDFGenMultichannelConfig.calloc(stack)
                .overlap_support(MSDF_FALSE)
                .mode(MSDF_ERROR_CORRECTION_MODE_EDGE_PRIORITY)
                .distance_check_mode(MSDF_DISTANCE_CHECK_MODE_AT_EDGE)
                .min_deviation_ratio(10.0 / 9)
                .min_improve_ratio(10.0 / 9);
        msdf_generate_mtsdf_with_config(bitmap, shape, transform, config);
        PointerBuffer pixels = stack.mallocPointer(1);
        msdf_bitmap_get_pixels(bitmap, pixels);
        FloatBuffer mapped = pixels.getFloatBuffer(0, texels.capacity());
        for (int i = 0; i < texels.capacity(); i++) {
            float ems = mapped.get(i) - 0.5f;
            texels.put(i, Float.isFinite(ems) ? Math.max(-1, Math.min(ems, 1)) : -1);
        }
        msdf_bitmap_free(bitmap);
    }

    /** From the glyph's origin. */
    public float leftEms() {
        return (float) left / TEXELS_PER_EM;
    }

    public float bottomEms() {
        return (float) bottom / TEXELS_PER_EM;
    }

    /** In texels. 0 for a space. */
    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public FloatBuffer texels() {
        return texels.duplicate();
    }

    /** The four channels at a point, in texels from the bottom left corner, filtered as a GPU would. */
    void sample(float x, float y, float[] channels) {
        float u = Math.max(0, Math.min(x - 0.5f, width - 1.001f));
        float v = Math.max(0, Math.min(y - 0.5f, height - 1.001f));
        int column = (int) u;
        int row = (int) v;
        float across = u - column;
        float up = v - row;
        int low = 4 * (row * width + column);
        int high = low + 4 * width;
        for (int i = 0; i < 4; i++) {
            float below = texels.get(low + i) * (1 - across) + texels.get(low + 4 + i) * across;
            float above = texels.get(high + i) * (1 - across) + texels.get(high + 4 + i) * across;
            channels[i] = below + (above - below) * up;
        }
    }
}
