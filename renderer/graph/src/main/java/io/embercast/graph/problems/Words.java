package io.embercast.graph.problems;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/**
 * Pieces of messages.
 *
 * @hidden
 */
public final class Words {
    private static final int LONGEST_QUOTE = 80;

    private Words() {}

    /** Quotes a user's text so that it stays short and on one line. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    public static String shorten(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return shown.replaceAll("\\p{Cntrl}", " ");
    }

    /** A sentence, with a space before it, that offers the nearest valid word. Empty when there are none. */
    public static String suggest(String wrong, Collection<String> valid) {
        String typed = shorten(wrong).toLowerCase(Locale.ROOT);
        return valid.stream()
                .min(Comparator.comparingDouble(word -> remoteness(typed, word.toLowerCase(Locale.ROOT))))
                .map(word -> " Did you mean " + quote(word) + "?")
                .orElse("");
    }

    private static double remoteness(String typed, String word) {
        double share = (double) editDistance(typed, word) / Math.max(1, Math.max(typed.length(), word.length()));
        boolean isPart = Math.min(typed.length(), word.length()) > 3 && (word.contains(typed) || typed.contains(word));
        return isPart ? share * 0.6 : share;
    }

    /** Levenshtein distance, where swapping two neighbours is one step. */
    private static int editDistance(String a, String b) {
        int[][] steps = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    steps[i][j] = i + j;
                    continue;
                }
                int replace = steps[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                steps[i][j] = Math.min(replace, 1 + Math.min(steps[i - 1][j], steps[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    steps[i][j] = Math.min(steps[i][j], steps[i - 2][j - 2] + 1);
                }
            }
        }
        return steps[a.length()][b.length()];
    }
}
