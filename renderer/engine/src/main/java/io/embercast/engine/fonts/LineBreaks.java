package io.embercast.engine.fonts;

import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Cuts a paragraph into lines, each as full as fits. A word that is wider than a line is cut between its letters. */
final class LineBreaks {
    /** A stretch of the paragraph, without the spaces at which it was broken. */
    record Line(int start, int end) {}

    private LineBreaks() {}

    /** @param widthEms 0 for no limit */
    static List<Line> of(String paragraph, Shaper shaper, float widthEms, float spacingEms) {
        if (!(widthEms > 0)) {
            return List.of(new Line(0, paragraph.length()));
        }
        float[] advances = new float[paragraph.length()];
        BitSet clusters = new BitSet();
        for (Shaper.Glyph glyph : shaper.shape(0, paragraph.length())) {
            advances[glyph.cluster()] += glyph.advance();
            clusters.set(glyph.cluster());
        }
        BitSet allowed = opportunitiesIn(paragraph);
        List<Line> lines = new ArrayList<>();
        int start = 0;
        float used = 0;
        for (int at = clusters.nextSetBit(0); at >= 0; at = clusters.nextSetBit(at + 1)) {
            if (at > start && used + advances[at] > widthEms && !Character.isWhitespace(paragraph.charAt(at))) {
                int wordStart = allowed.previousSetBit(at);
                int next = wordStart > start && clusters.get(wordStart) ? wordStart : at;
                lines.add(new Line(
                        start,
                        start + paragraph.substring(start, next).stripTrailing().length()));
                start = next;
                at = next;
                used = 0;
            }
            used += advances[at] + spacingEms;
        }
        lines.add(new Line(start, paragraph.length()));
        return lines;
    }

    private static BitSet opportunitiesIn(String paragraph) {
        BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
        breaks.setText(paragraph);
        BitSet allowed = new BitSet();
        for (int at = breaks.next(); at != BreakIterator.DONE; at = breaks.next()) {
            allowed.set(at);
        }
        return allowed;
    }
}
