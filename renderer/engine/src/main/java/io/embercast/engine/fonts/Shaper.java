package io.embercast.engine.fonts;

import static org.lwjgl.util.harfbuzz.HarfBuzz.*;

import java.lang.Character.UnicodeScript;
import java.nio.ByteBuffer;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.harfbuzz.hb_feature_t;
import org.lwjgl.util.harfbuzz.hb_glyph_info_t;
import org.lwjgl.util.harfbuzz.hb_glyph_position_t;

/** Turns the characters of one paragraph into glyphs, with the font's kerning, ligatures and joined forms. */
final class Shaper {
    /**
     * A glyph, with its measures in ems.
     *
     * @param id 0 where the font lacks the character
     * @param cluster where the characters start that it and its accents stand for
     */
    record Glyph(int id, int cluster, float advance, float offsetX, float offsetY) {}

    private record Run(int start, int end, byte level) {}

    private final Typeface typeface;
    private final String paragraph;
    private final Bidi directions;
    private final List<String> features;

    /** @param features OpenType's tags, each of which is turned on or, after a minus, off */
    Shaper(Typeface typeface, String paragraph, List<String> features) {
        this.typeface = typeface;
        this.paragraph = paragraph;
        this.features = features;
        directions = new Bidi(paragraph, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
    }

    /** A stretch of the paragraph as one line, from left to right. */
    List<Glyph> shape(int start, int end) {
        Run[] runs = runsOf(start, end).toArray(Run[]::new);
        byte[] levels = new byte[runs.length];
        for (int i = 0; i < runs.length; i++) {
            levels[i] = runs[i].level;
        }
        if (runs.length > 1) {
            Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
        }
        List<Glyph> glyphs = new ArrayList<>();
        ByteBuffer line = MemoryUtil.memUTF16(paragraph.substring(start, end), false);
        for (Run run : runs) {
            shape(line, start, run, glyphs);
        }
        MemoryUtil.memFree(line);
        return glyphs;
    }

    /** Each has one direction and one script. Digits, punctuation and accents go with their neighbours. */
    private List<Run> runsOf(int start, int end) {
        List<Run> runs = new ArrayList<>();
        int from = start;
        UnicodeScript script = UnicodeScript.COMMON;
        for (int at = start; at < end; at += Character.charCount(paragraph.codePointAt(at))) {
            UnicodeScript own = UnicodeScript.of(paragraph.codePointAt(at));
            boolean isNeutral = own == UnicodeScript.COMMON || own == UnicodeScript.INHERITED;
            if (directions.getLevelAt(at) != directions.getLevelAt(from)
                    || (!isNeutral && script != UnicodeScript.COMMON && own != script)) {
                runs.add(new Run(from, at, (byte) directions.getLevelAt(from)));
                from = at;
                script = UnicodeScript.COMMON;
            }
            script = isNeutral ? script : own;
        }
        if (from < end) {
            runs.add(new Run(from, end, (byte) directions.getLevelAt(from)));
        }
        return runs;
    }

    private void shape(ByteBuffer line, int lineStart, Run run, List<Glyph> glyphs) {
        long buffer = hb_buffer_create();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            hb_buffer_add_utf16(buffer, line, run.start - lineStart, run.end - run.start);
            hb_buffer_set_direction(buffer, run.level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL);
            // Or the machine's locale would choose among the font's forms.
            hb_buffer_set_language(buffer, hb_language_from_string("und"));
            hb_buffer_guess_segment_properties(buffer);
            hb_feature_t.Buffer chosen = hb_feature_t.calloc(features.size(), stack);
            for (int i = 0; i < features.size(); i++) {
                hb_feature_from_string(features.get(i), chosen.get(i));
            }
            hb_shape(typeface.handle(), buffer, chosen);
            hb_glyph_info_t.Buffer infos = hb_buffer_get_glyph_infos(buffer);
            hb_glyph_position_t.Buffer places = hb_buffer_get_glyph_positions(buffer);
            float em = Typeface.UNITS_PER_EM;
            for (int i = 0; infos != null && places != null && i < infos.remaining(); i++) {
                hb_glyph_position_t place = places.get(i);
                glyphs.add(new Glyph(
                        infos.get(i).codepoint(),
                        lineStart + infos.get(i).cluster(),
                        place.x_advance() / em,
                        place.x_offset() / em,
                        place.y_offset() / em));
            }
        } finally {
            hb_buffer_destroy(buffer);
        }
    }
}
