package io.embercast.engine.fonts;

import static org.lwjgl.util.harfbuzz.HarfBuzz.*;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.harfbuzz.OpenType;
import org.lwjgl.util.harfbuzz.hb_font_extents_t;
import org.lwjgl.util.harfbuzz.hb_glyph_extents_t;

/** A TrueType or OpenType font at one weight. Its measures are in ems. Not thread-safe. */
public final class Typeface implements AutoCloseable {
    static final int UNITS_PER_EM = 1 << 14;

    private static final Set<String> SIGNATURES = Set.of("\0\1\0\0", "OTTO", "true", "ttcf");
    private static final long MAX_BYTES = 256 << 20;
    /** About 80 MB. */
    private static final int MAX_KEPT_FIELDS = 1000;

    private final long face;
    private final long font;
    private final Map<Integer, GlyphField> fields = new LinkedHashMap<>(16, 0.75f, true);

    private Typeface(byte[] file, float weight) {
        ByteBuffer bytes = MemoryUtil.memAlloc(file.length).put(file).flip();
        long blob = hb_blob_create(bytes, HB_MEMORY_MODE_DUPLICATE, 0, null);
        MemoryUtil.memFree(bytes);
        face = hb_face_create(blob, 0);
        hb_blob_destroy(blob);
        font = hb_font_create(face);
        hb_font_set_scale(font, UNITS_PER_EM, UNITS_PER_EM);
        hb_font_set_variation(font, hb_tag_from_string("wght"), weight);
    }

    /** Whether a file starts as a font does. It loads no native code. */
    public static boolean isFont(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            return SIGNATURES.contains(new String(bytes.readNBytes(4), StandardCharsets.ISO_8859_1));
        }
    }

    /** Of a collection, the first font. Only a variable font follows the weight. */
    public static Typeface read(Path file, float weight) throws IOException {
        if (!isFont(file) || Files.size(file) > MAX_BYTES) {
            throw new IOException("it is not a TTF or OTF file of up to " + (MAX_BYTES >> 20) + " MB");
        }
        Typeface typeface = new Typeface(Files.readAllBytes(file), weight);
        if (IntStream.range(0, typeface.glyphCount())
                .allMatch(glyph -> Pen.trace(typeface.font, glyph).getCurrentPoint() == null)) {
            typeface.close();
            throw new IOException("it has no outlines: it is damaged, or holds only pictures");
        }
        return typeface;
    }

    /** Inter, in the nearest of its four weights. */
    public static Typeface standard(float weight) {
        String style = weight < 350 ? "Light" : weight < 500 ? "Regular" : weight < 650 ? "SemiBold" : "Bold";
        String path = "/com/formdev/flatlaf/fonts/inter/Inter-" + style + ".otf";
        try (InputStream file = Objects.requireNonNull(Typeface.class.getResourceAsStream(path))) {
            return new Typeface(file.readAllBytes(), weight);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long handle() {
        return font;
    }

    public int glyphCount() {
        return hb_face_get_glyph_count(face);
    }

    public boolean isVariable() {
        return OpenType.hb_ot_var_has_data(face);
    }

    public String fullName() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ByteBuffer name = stack.malloc(256);
            IntBuffer length = stack.ints(name.capacity());
            OpenType.hb_ot_name_get_utf8(
                    face, OpenType.HB_OT_NAME_ID_FULL_NAME, hb_language_from_string("en"), length, name);
            return MemoryUtil.memUTF8(name, length.get(0));
        }
    }

    /** How far lines reach above their baseline and, as a negative number, below it, and how tall an H is. */
    record Heights(float ascent, float descent, float capital) {}

    Heights heights() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            hb_font_extents_t line = hb_font_extents_t.calloc(stack);
            hb_glyph_extents_t letter = hb_glyph_extents_t.calloc(stack);
            IntBuffer glyph = stack.callocInt(1);
            boolean hasLine = hb_font_get_h_extents(font, line) && line.ascender() > line.descender();
            boolean hasH = hb_font_get_nominal_glyph(font, 'H', glyph)
                    && hb_font_get_glyph_extents(font, glyph.get(0), letter);
            return new Heights(
                    hasLine ? (float) line.ascender() / UNITS_PER_EM : 0.8f,
                    hasLine ? (float) line.descender() / UNITS_PER_EM : -0.2f,
                    hasH ? (float) letter.y_bearing() / UNITS_PER_EM : 0.7f);
        }
    }

    GlyphField fieldOf(int glyph) {
        GlyphField field = fields.get(glyph);
        if (field == null) {

            if (fields.size() == MAX_KEPT_FIELDS) {
                fields.remove(fields.keySet().iterator().next());
            }
            field = GlyphField.of(new Outline(Pen.trace(font, glyph)));
            fields.put(glyph, field);
        }
        return field;
    }

    @Override
    public void close() {
        hb_font_destroy(font);
        hb_face_destroy(face);
    }
}
