package io.embercast.engine.fonts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Sets one text in lines. */
final class Typesetter {
    /** So many can be worked out, if they are all new, well within a frame's deadline. */
    private static final int QUICK_GLYPHS = 100;

    private static final Pattern LINE_END = Pattern.compile("\\R");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]");

    /** The glyphs for some characters that stay together, and where the pen is before them. */
    private record Cluster(int start, List<Shaper.Glyph> glyphs, float left, float advance) {}

    private record Row(String paragraph, List<Shaper.Glyph> glyphs) {}

    private final TextBlock.Setting setting;
    private final Typeface typeface;
    private final Typeface.Heights heights;
    private final Runnable beforeSlowWork;
    /** The typeface forgets some of a text with very many, and equal glyphs must share a field. */
    private final Map<Integer, GlyphField> fields = new HashMap<>();

    private final List<TextBlock.Glyph> placed = new ArrayList<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private int letters;
    private int words;

    Typesetter(TextBlock.Setting setting, Typeface typeface, Runnable beforeSlowWork) {
        this.setting = setting;
        this.typeface = typeface;
        this.beforeSlowWork = beforeSlowWork;
        heights = typeface.heights();
    }

    TextBlock set() {
        List<Row> rows = rows();
        float drop = (rows.size() - 1) * setting.lineHeight();
        float firstBaseline = switch (setting.anchor()) {
            case TOP -> -heights.capital();
            case MIDDLE -> (drop - heights.capital()) / 2;
            case BASELINE -> 0;
            case BOTTOM -> drop;
        };
        float widest = 0;
        for (int line = 0; line < rows.size(); line++) {
            widest = Math.max(widest, place(rows.get(line), line, firstBaseline - line * setting.lineHeight()));
        }
        var box = new TextBlock.Box(
                leftOf(widest),
                firstBaseline - drop + heights.descent(),
                leftOf(widest) + widest,
                firstBaseline + heights.ascent());
        var reach = placed.stream().map(TextBlock.Glyph::box).reduce(box, TextBlock.Box::union);
        return new TextBlock(List.copyOf(placed), box, reach, letters, words, rows.size(), String.join("", missing));
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        // Letters that are spaced out must not stay joined.
        List<String> features = new ArrayList<>(setting.letterSpacing() == 0 ? List.of() : List.of("-liga", "-clig"));
        features.addAll(setting.features());
        for (String raw : LINE_END.split(setting.text(), -1)) {
            String paragraph = UNPRINTABLE.matcher(raw.replace("\t", "    ")).replaceAll("");
            Shaper shaper = new Shaper(typeface, paragraph, features);
            for (LineBreaks.Line line :
                    LineBreaks.of(paragraph, shaper, setting.wrapWidth(), setting.letterSpacing())) {
                rows.add(new Row(paragraph, shaper.shape(line.start(), line.end())));
            }
        }
        return rows;
    }

    private float leftOf(float width) {
        return switch (setting.align()) {
            case LEFT -> 0;
            case CENTER -> -width / 2;
            case RIGHT -> -width;
        };
    }

    /** Returns the line's width. */
    private float place(Row row, int line, float baseline) {
        List<Cluster> clusters = clustersOf(row.glyphs);
        Cluster last = clusters.isEmpty() ? null : clusters.get(clusters.size() - 1);
        float width = last == null ? 0 : last.left + last.advance;
        clusters.sort(Comparator.comparingInt(Cluster::start));
        boolean isInWord = false;
        for (Cluster cluster : clusters) {
            int character = row.paragraph.codePointAt(cluster.start);
            boolean hasInk = false;
            for (Shaper.Glyph glyph : cluster.glyphs) {
                hasInk |= fieldOf(glyph).width() > 0;
                if (glyph.id() == 0) {
                    missing.add(Character.toString(character));
                }
            }
            if (hasInk) {
                words += isInWord ? 0 : 1;
                isInWord = true;
                placeLetter(cluster, line, leftOf(width) + cluster.left, baseline);
            } else if (Character.isSpaceChar(character)) {
                isInWord = false;
            }
        }
        return width;
    }

    /** From left to right. The shaper keeps a cluster's glyphs in a row. */
    private List<Cluster> clustersOf(List<Shaper.Glyph> glyphs) {
        List<Cluster> clusters = new ArrayList<>(glyphs.size());
        float pen = 0;
        for (int from = 0, to = 0; from < glyphs.size(); from = to) {
            int start = glyphs.get(from).cluster();
            float advance = 0;
            while (to < glyphs.size() && glyphs.get(to).cluster() == start) {
                advance += glyphs.get(to++).advance();
            }
            clusters.add(new Cluster(start, glyphs.subList(from, to), pen, advance));
            pen += advance + setting.letterSpacing();
        }
        return clusters;
    }

    private void placeLetter(Cluster cluster, int line, float left, float baseline) {
        var letter = new TextBlock.Letter(
                letters++, words - 1, line, left + cluster.advance / 2, baseline + heights.capital() / 2);
        float pen = left;
        for (Shaper.Glyph glyph : cluster.glyphs) {
            GlyphField field = fieldOf(glyph);
            if (field.width() > 0) {
                placed.add(new TextBlock.Glyph(field, letter, pen + glyph.offsetX(), baseline + glyph.offsetY()));
            }
            pen += glyph.advance();
        }
    }

    private GlyphField fieldOf(Shaper.Glyph glyph) {
        GlyphField field = fields.get(glyph.id());
        if (field == null) {
            if (fields.size() == QUICK_GLYPHS) {
                beforeSlowWork.run();
            }
            field = typeface.fieldOf(glyph.id());
            fields.put(glyph.id(), field);
        }
        return field;
    }
}
