package io.embercast.graph.code;

import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A text of GLSL, taken apart as far as the graph must know it. A text that is broken gives what can be made out. */
final class Source {
    private static final Set<String> DECLARING = Set.of("uniform", "in", "varying", "out", "precision");
    private static final Set<String> IDLE = Set.of("flat", "smooth", "highp", "mediump", "lowp");
    private static final Set<String> IDLE_DIRECTIVES = Set.of("version", "extension", "pragma", "line");

    /** @param qualifier {@code uniform}, {@code in}, {@code out} or {@code inout} */
    record Declared(String qualifier, Slot slot) {}

    /** All but the declarations of inputs and outputs. */
    final List<Lexeme> body = new ArrayList<>();

    final List<Declared> declared = new ArrayList<>();
    final List<Flaw> flaws = new ArrayList<>();
    /** The assignments that give global variables their first values, which each run repeats. */
    final List<Lexeme> resets = new ArrayList<>();
    /** The functions, structures and macros that it defines. */
    final Set<String> callables = new LinkedHashSet<>();

    final Set<String> globals = new LinkedHashSet<>();

    Source(List<Lexeme> lexemes) {
        List<Lexeme> statement = new ArrayList<>();
        int parentheses = 0;
        int depth = 0;
        int conditions = 0;
        for (int i = 0; i < lexemes.size(); i++) {
            Lexeme next = lexemes.get(i);
            if (next.isInDirective()) {
                List<Lexeme> directive = lexemes.subList(i, endOfDirective(lexemes, i));
                String word = directive.size() > 1 ? directive.get(1).text() : "";
                conditions += word.startsWith("if") ? 1 : word.equals("endif") ? -1 : 0;
                if (word.equals("define") && directive.size() > 2) {
                    callables.add(directive.get(2).text());
                }
                (statement.isEmpty() ? body : statement).addAll(IDLE_DIRECTIVES.contains(word) ? List.of() : directive);
                i += directive.size() - 1;
            } else if (parentheses == 0 && DECLARING.contains(next.text())) {
                int end = indexOf(lexemes, i, ";");
                declare(lexemes.subList(i, end));
                i = end;
            } else if (!IDLE.contains(next.text()) || !isQualifier(lexemes, i)) {
                statement.add(next);
                parentheses += next.is("(") ? 1 : next.is(")") ? -1 : 0;
                depth += next.nesting();
                if (depth == 0 && (next.is(";") || (next.is("}") && isFunction(statement)))) {
                    define(statement, conditions > 0);
                    statement = new ArrayList<>();
                }
            }
        }
        body.addAll(statement);
    }

    private static boolean isQualifier(List<Lexeme> lexemes, int at) {
        return at + 1 < lexemes.size() && lexemes.get(at + 1).isWord();
    }

    static int endOfDirective(List<Lexeme> lexemes, int start) {
        int end = start;
        while (end < lexemes.size()
                && lexemes.get(end).isInDirective()
                && lexemes.get(end).line() == lexemes.get(start).line()) {
            end++;
        }
        return end;
    }

    /** Where a sign next stands outside any brackets that open on the way, or else the end. */
    static int indexOf(List<Lexeme> lexemes, int from, String sign) {
        int at = from;
        for (int depth = 0;
                at < lexemes.size() && !(depth == 0 && lexemes.get(at).is(sign));
                at++) {
            depth += lexemes.get(at).nesting();
        }
        return at;
    }

    private static List<List<Lexeme>> betweenCommas(List<Lexeme> lexemes) {
        List<List<Lexeme>> parts = new ArrayList<>();
        for (int from = 0; from < lexemes.size(); from = indexOf(lexemes, from, ",") + 1) {
            parts.add(lexemes.subList(from, indexOf(lexemes, from, ",")));
        }
        return parts;
    }

    private static boolean isFunction(List<Lexeme> statement) {
        return statement.size() > 2 && statement.get(2).is("(");
    }

    private void define(List<Lexeme> statement, boolean isConditional) {
        int name = statement.get(0).is("const") ? 2 : 1;
        if (statement.size() > name + 1) {
            boolean isCallable = isFunction(statement) || statement.get(0).is("struct");
            (isCallable ? callables : globals).add(statement.get(name).text());
        }
        int equals = indexOf(statement, 0, "=");
        if (name == 1
                && !isConditional
                && equals < statement.size()
                && !isFunction(statement)
                && statement.stream().noneMatch(Lexeme::isInDirective)
                && betweenCommas(statement).size() == 1) {
            body.addAll(statement.subList(0, equals));
            body.add(statement.get(equals).saying(";"));
            resets.add(statement.get(1));
            resets.addAll(statement.subList(equals, statement.size()));
        } else {
            body.addAll(statement);
        }
    }

    private void declare(List<Lexeme> whole) {
        List<Lexeme> words =
                whole.stream().filter(it -> !IDLE.contains(it.text())).toList();
        String qualifier = words.get(0).text().replace("varying", "in");
        if (qualifier.equals("precision")) {
            return;
        }
        for (List<Lexeme> part : betweenCommas(words.subList(Math.min(2, words.size()), words.size()))) {
            boolean isPlain = !part.isEmpty()
                    && part.get(0).isWord()
                    && (part.size() == 1 || part.get(1).is("="));
            String fallback = isPlain && part.size() > 2
                    ? Lexeme.join(part.subList(2, part.size())).replaceAll("(?<=[\\d.])f\\b", "")
                    : "";
            if (isPlain) {
                globals.add(part.get(0).text());
                declared.add(checked(qualifier, words.get(1), part.get(0), fallback));
            } else {
                flaws.add(new Flaw(
                        words.get(0).line(),
                        "declare it as \"" + qualifier + " vec3 name;\". It cannot be an array or a block."));
            }
        }
    }

    private Declared checked(String qualifier, Lexeme type, Lexeme name, String fallback) {
        Slot slot = new Slot(name.text(), type.text(), fallback);
        boolean isOutput = qualifier.endsWith("out");
        if (!(isOutput ? slot.canBeOutput() : slot.canBeInput())) {
            String others = isOutput ? "" : ", a matrix or a sampler2D";
            flaws.add(new Flaw(
                    type.line(),
                    Words.quote(name.text()) + " is a " + type.text() + ", and must be a number, a vector" + others
                            + "."));
        }
        return new Declared(qualifier, slot);
    }

    /** Where the name stands of a function that it defines, or -1. */
    int find(String function) {
        return IntStream.range(1, body.size() - 1)
                .filter(i -> body.get(i).is(function)
                        && body.get(i - 1).isWord()
                        && body.get(i + 1).is("("))
                .findFirst()
                .orElse(-1);
    }

    /** The parameters of the function whose name stands there. Its result is first, with the name "return". */
    List<Declared> signatureAt(int name) {
        List<Declared> all = new ArrayList<>();
        if (!body.get(name - 1).is("void")) {
            all.add(checked("out", body.get(name - 1), body.get(name).saying("return"), ""));
        }
        for (List<Lexeme> part : betweenCommas(body.subList(name + 2, indexOf(body, name + 2, ")")))) {
            int last = part.size() - 1;
            if (last > 0 && last < 4 && part.stream().allMatch(Lexeme::isWord)) {
                String qualifier =
                        part.get(0).text().matches("out|inout") ? part.get(0).text() : "in";
                all.add(checked(qualifier, part.get(last - 1), part.get(last), ""));
            } else if (!Lexeme.join(part).equals("void")) {
                flaws.add(new Flaw(body.get(name).line(), "each parameter of main is a type and a name."));
            }
        }
        return all;
    }

    Stream<Lexeme> words() {
        return Stream.concat(body.stream(), resets.stream()).filter(Lexeme::isWord);
    }

    boolean defines(String name) {
        return callables.contains(name) || globals.contains(name);
    }
}
