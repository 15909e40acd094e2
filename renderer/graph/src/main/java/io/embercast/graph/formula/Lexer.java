package io.embercast.graph.formula;

import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into tokens. */
final class Lexer {
    private static final Pattern TOKEN = Pattern.compile("""
            (?<number> (?:\\d+\\.?\\d*|\\.\\d+) (?:[eE][+-]?\\d+)? ) [fF]?
            | (?<name> [\\p{L}_][\\p{L}\\p{M}\\p{N}_]* )
            | ` (?<quotedName> [^`]+ ) `
            | (?<color> \\#\\p{Alnum}+ )
            | " (?<text> [^"]* ) "
            | ' (?<singleQuoted> [^']* ) '
            | (?<symbol> <= | >= | == | != | && | \\|\\| | \\^\\^ | [-+*/%<>!?:(),.\\[\\]] )
            """, Pattern.COMMENTS);

    private Lexer() {}

    /** The tokens from {@code start} on. The last is an END. */
    static List<Token> cut(String formula, int start) {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = TOKEN.matcher(formula);
        int at = start;
        while (at < formula.length()) {
            char next = formula.charAt(at);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next)) {
                at++;
            } else if (matcher.region(at, formula.length()).lookingAt()) {
                tokens.add(token(matcher, at + 1));
                at = matcher.end();
            } else {
                throw new Fault("bad-formula", complaint(formula.codePointAt(at)), at + 1);
            }
        }
        tokens.add(new Token(Token.Kind.END, "", formula.length() + 1));
        return tokens;
    }

    private static Token token(Matcher match, int column) {
        for (String group : List.of("name", "quotedName")) {
            if (match.group(group) != null) {
                return new Token(Token.Kind.NAME, match.group(group), column);
            }
        }
        if (match.group("color") != null) {
            return new Token(Token.Kind.COLOR, match.group(), column);
        }
        for (String group : List.of("text", "singleQuoted")) {
            if (match.group(group) != null) {
                return new Token(Token.Kind.TEXT, match.group(group), column);
            }
        }
        return match.group("number") != null
                ? new Token(Token.Kind.NUMBER, match.group("number"), column)
                : new Token(Token.Kind.SYMBOL, match.group(), column);
    }

    private static String complaint(int character) {
        return switch (character) {
            case '"', '\'', '`' -> "this quote is never closed.";
            case '^' -> "there is no ^ operator. Use pow(x, y).";
            case '=' -> "to compare, write ==.";
            case '&' -> "for \"and\", write &&.";
            case '|' -> "for \"or\", write ||.";
            default -> Words.quote(Character.toString(character)) + " cannot stand in a formula.";
        };
    }
}
