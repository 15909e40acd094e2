package io.embercast.graph.code;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A word, a number or one sign of GLSL.
 *
 * @param line counted from 1. A directive's are all on its first line
 * @param isSpaced whether space or a comment stands before it
 */
record Lexeme(String text, int line, boolean isSpaced, boolean isInDirective) {
    private static final Pattern NEXT = Pattern.compile(
            "(?<gap>//[^\\n]*+|/\\*.*?\\*/|\\\\\\r?\\n|[\\s\\u00a0\\ufeff])"
                    + "|[A-Za-z_]\\w*+|(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?\\w*+|/\\*|##|.",
            Pattern.DOTALL);

    static List<Lexeme> cut(String code) {
        List<Lexeme> lexemes = new ArrayList<>();
        int line = 1;
        int directiveLine = 0;
        boolean isSpaced = true;
        for (Matcher next = NEXT.matcher(code); next.find(); ) {
            String text = next.group();
            if (next.group("gap") == null) {
                directiveLine = directiveLine == 0 && text.equals("#") ? line : directiveLine;
                lexemes.add(new Lexeme(text, directiveLine > 0 ? directiveLine : line, isSpaced, directiveLine > 0));
            }
            isSpaced = next.group("gap") != null;
            directiveLine = text.equals("\n") ? 0 : directiveLine;
            line += (int) text.chars().filter(letter -> letter == '\n').count();
        }
        return lexemes;
    }

    static String join(List<Lexeme> lexemes) {
        return lexemes.stream()
                .map(it -> (it.isSpaced ? " " : "") + it.text)
                .collect(Collectors.joining())
                .strip();
    }

    boolean is(String other) {
        return text.equals(other);
    }

    boolean isWord() {
        char first = text.charAt(0);
        return first == '_' || (first < 128 && Character.isLetter(first));
    }

    /** 1 for an opening bracket of any kind, and -1 for a closing one. */
    int nesting() {
        return "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
    }

    Lexeme saying(String other) {
        return new Lexeme(other, line, isSpaced, isInDirective);
    }
}
