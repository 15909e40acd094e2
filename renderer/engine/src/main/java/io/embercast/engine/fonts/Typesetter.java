package io.embercast.engine.fonts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sets one text in lines. */
final class Typesetter {
    /** So many can be worked out, if they are all new, well within a frame's deadline. */
    private static final int QUICK_GLYPHS = 100;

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
        return new TextBlock(List.copyOf(placed), box, letters, words, rows.size(), String.join("", missing));
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        // Letters that are spaced out must not stay joined.
        List<String> features = new ArrayList<>(setting.letterSpacing() == 0 ? List.of() : List.of("-liga", "-clig"));
        features.addAll(setting.features());
        for (String raw : setting.text().split("\\R", -1)) {
            String paragraph = raw.replace("\t", "    ").replaceAll("[\\p{Cc}\\p{Cs}]", "");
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
        Map<Integer, List<Shaper.Glyph>> leftToRight = row.glyphs.stream()
                .collect(Collectors.groupingBy(Shaper.Glyph::cluster, LinkedHashMap::new, Collectors.toList()));
        SortedMap<Integer, Float> startsInReadingOrder = new TreeMap<>();
        float pen = 0;
        for (var cluster : leftToRight.entrySet()) {
            startsInReadingOrder.put(cluster.getKey(), pen);
            pen += advanceOf(cluster.getValue()) + setting.letterSpacing();
        }
        float width = leftToRight.isEmpty() ? 0 : pen - setting.letterSpacing();
        boolean isInWord = false;
        for (var start : startsInReadingOrder.entrySet()) {
            List<Shaper.Glyph> glyphs = Objects.requireNonNull(leftToRight.get(start.getKey()));
            int character = row.paragraph.codePointAt(start.getKey());
            if (glyphs.stream().anyMatch(glyph -> glyph.id() == 0)) {
                missing.add(Character.toString(character));
            }
            if (glyphs.stream().anyMatch(glyph -> fieldOf(glyph).width() > 0)) {
                words += isInWord ? 0 : 1;
                isInWord = true;
                placeLetter(glyphs, line, leftOf(width) + start.getValue(), baseline);
            } else if (Character.isSpaceChar(character)) {
                isInWord = false;
            }
        }
        return width;
    }

    private void placeLetter(List<Shaper.Glyph> glyphs, int line, float left, float baseline) {
        var letter = new TextBlock.Letter(
                letters++, words - 1, line, left + advanceOf(glyphs) / 2, baseline + heights.capital() / 2);
        float pen = left;
        for (Shaper.Glyph glyph : glyphs) {
            if (fieldOf(glyph).width() > 0) {
                placed.add(
                        new TextBlock.Glyph(fieldOf(glyph), letter, pen + glyph.offsetX(), baseline + glyph.offsetY()));
            }
            pen += glyph.advance();
        }
    }

    private GlyphField fieldOf(Shaper.Glyph glyph) {
        return fields.computeIfAbsent(glyph.id(), id -> {
            if (fields.size() == QUICK_GLYPHS) {
                beforeSlowWork.run();
            }
            return typeface.fieldOf(id);
        });
    }

    private static float advanceOf(List<Shaper.Glyph> glyphs) {
        return (float) glyphs.stream().mapToDouble(Shaper.Glyph::advance).sum();
    }
}
