package io.embercast.graph.code;

import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Rewrites GLSL so that it can reach nothing but itself. Every name that is not one of the language's harmless words
 * gets the mark {@link #OWN}, which becomes a prefix, and every loop draws on one budget. Lines stay where they were.
 */
final class Sandbox {
    static final String OWN = "$";

    private static final Set<String> KEYWORDS = words("""
            void bool int uint float true false const in out inout struct if else for while do break continue return
            switch case default defined __VERSION__ __LINE__""");
    private static final Pattern TYPE = Pattern.compile("[biu]?vec[234]|mat[234](x[234])?");
    private static final Set<String> FUNCTIONS = words("""
            radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow exp log exp2 log2 sqrt
            inversesqrt abs sign floor trunc round roundEven ceil fract mod modf min max clamp mix step smoothstep
            isnan isinf floatBitsToInt floatBitsToUint intBitsToFloat uintBitsToFloat fma frexp ldexp length distance
            dot cross normalize faceforward reflect refract matrixCompMult outerProduct transpose determinant inverse
            lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual any all not packUnorm2x16 packSnorm2x16
            packUnorm4x8 packSnorm4x8 packHalf2x16 unpackUnorm2x16 unpackSnorm2x16 unpackUnorm4x8 unpackSnorm4x8
            unpackHalf2x16 bitfieldExtract bitfieldInsert bitfieldReverse bitCount findLSB findMSB""");
    private static final Set<String> DIRECTIVES = words("define undef if ifdef ifndef else elif endif error");
    private static final Pattern SWIZZLE = Pattern.compile("[xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4}");
    private static final Pattern ALLOWED = Pattern.compile("[\\w.].*|[-+*/%<>=!&|^~?:;,#(){}\\[\\]]");

    private final Source owner;
    private final List<Lexeme> lexemes;
    private final String[] texts;

    private Sandbox(List<Lexeme> lexemes, Source owner) {
        this.lexemes = lexemes;
        this.owner = owner;
        texts = lexemes.stream().map(Lexeme::text).toArray(String[]::new);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+", -1));
    }

    /** The safe text of some of a source's lexemes. What cannot be made safe is added to its flaws. */
    static String write(List<Lexeme> lexemes, Source owner) {
        Sandbox sandbox = new Sandbox(lexemes, owner);
        sandbox.rename();
        sandbox.boundLoops();
        StringBuilder text = new StringBuilder();
        int line = 1;
        for (int i = 0; i < lexemes.size(); i++) {
            Lexeme next = lexemes.get(i);
            text.append("\n".repeat(Math.max(next.line() - line, 0)));
            text.append(next.isSpaced() && next.line() <= line ? " " : "").append(sandbox.texts[i]);
            line = Math.max(line, next.line());
        }
        return text.append('\n').toString();
    }

    private static boolean isKeyword(String word) {
        return KEYWORDS.contains(word) || TYPE.matcher(word).matches();
    }

    private boolean isAt(int index, String text) {
        return index >= 0 && index < lexemes.size() && lexemes.get(index).is(text);
    }

    private void refuse(Lexeme place, String cause) {
        owner.flaws.add(new Flaw(place.line(), cause));
    }

    private void rename() {
        boolean isInStruct = false;
        for (int i = 0; i < texts.length; i++) {
            Lexeme next = lexemes.get(i);
            String word = next.text();
            isInStruct = (next.is("{") && isAt(i - 2, "struct")) || (isInStruct && !next.is("}"));
            if (!ALLOWED.matcher(word).matches()) {
                refuse(
                        next,
                        next.is("/*") ? "this comment never ends." : Words.quote(word) + " cannot stand in the code.");
            } else if (isAt(i - 1, "#") && lexemes.get(i - 1).line() == next.line()) {
                checkDirective(i);
            } else if (next.isWord()) {
                boolean isField = (isAt(i - 1, ".") || isInStruct)
                        && SWIZZLE.matcher(word).matches();
                texts[i] = isField ? word : safe(word, isAt(i + 1, "("));
                if (word.equals("layout") && isAt(i + 1, "(")) {
                    refuse(next, "the code cannot declare buffers, images or bindings.");
                }
            }
        }
    }

    private String safe(String word, boolean isCalled) {
        boolean isHidden = owner.callables.contains(word) || (!isCalled && owner.globals.contains(word));
        if (isKeyword(word) || (FUNCTIONS.contains(word) && !isHidden)) {
            return word;
        }
        return word.equals("sampler2D") ? "int" : OWN + word;
    }

    private void checkDirective(int at) {
        List<Lexeme> directive = lexemes.subList(at, Source.endOfDirective(lexemes, at));
        Lexeme word = directive.get(0);
        if (!DIRECTIVES.contains(word.text())) {
            refuse(
                    word,
                    "there is no #" + Words.shorten(word.text()) + " here. The code stands alone, and reads no file.");
        } else if (word.is("define")
                && directive.size() > 1
                && isKeyword(directive.get(1).text())) {
            refuse(word, Words.quote(directive.get(1).text()) + " is a word of GLSL, and cannot be a macro.");
        } else if (word.is("define") && !hasWholeParentheses(directive)) {
            refuse(word, "a macro must close each parenthesis that it opens.");
        }
    }

    private static boolean hasWholeParentheses(List<Lexeme> part) {
        int depth = 0;
        for (int i = 0; i < part.size() && depth >= 0; i++) {
            depth += part.get(i).is("(") ? 1 : part.get(i).is(")") ? -1 : 0;
        }
        return depth == 0;
    }

    private void boundLoops() {
        for (int i = 0; i < texts.length; i++) {
            if (isAt(i, "for") || isAt(i, "while")) {
                Lexeme loop = lexemes.get(i);
                int close = isAt(i + 1, "(") ? Source.indexOf(lexemes, i + 2, ")") : texts.length;
                List<Lexeme> head = lexemes.subList(0, close);
                int before = loop.is("for") ? Source.indexOf(head, i + 2, ";") : i + 1;
                int after = loop.is("for") ? Source.indexOf(head, before + 1, ";") : close;
                if (close == texts.length
                        || (loop.is("for") && after >= close)
                        || head.subList(i, close).stream().anyMatch(it -> it.is("#"))) {
                    refuse(loop, "write the head of this loop out in full, so that its rounds can be counted.");
                    return;
                }
                texts[before] += " " + OWN + OWN + "round() && (" + (after == before + 1 ? "true" : "");
                texts[after] = ")" + texts[after];
            }
        }
    }
}
