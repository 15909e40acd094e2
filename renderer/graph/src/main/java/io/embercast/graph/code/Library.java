package io.embercast.graph.code;

import io.embercast.graph.glsl.ShaderTemplate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user's code may name without defining it: {@code library.glsl}, in which each paragraph defines one name. */
final class Library {
    private static final List<String> PARAGRAPHS =
            List.of(ShaderTemplate.beside(Library.class, "library.glsl").text().split("\\R\\R", -1));
    private static final List<Source> PARTS =
            PARAGRAPHS.stream().map(text -> new Source(Lexeme.cut(text))).toList();

    private Library() {}

    static List<String> names() {
        return PARTS.stream().flatMap(Library::namesOf).toList();
    }

    private static Stream<String> namesOf(Source part) {
        return Stream.concat(part.callables.stream(), part.globals.stream());
    }

    /** The paragraphs that a code needs, itself or through others, and does not replace with its own. */
    static Source neededBy(Source code, Source adapter) {
        Set<String> mentioned =
                Stream.concat(code.words(), adapter.words()).map(Lexeme::text).collect(Collectors.toSet());
        if (code.declared.stream().anyMatch(it -> it.slot().type().equals("czm_material"))) {
            mentioned.add("ecMaterialOf");
        }
        Deque<String> needed = new ArrayDeque<>();
        for (int i = PARTS.size() - 1; i >= 0; i--) {
            Source part = PARTS.get(i);
            if (namesOf(part).anyMatch(mentioned::contains) && namesOf(part).noneMatch(code::defines)) {
                needed.push(PARAGRAPHS.get(i));
                part.words().map(Lexeme::text).forEach(mentioned::add);
            }
        }
        return new Source(Lexeme.cut(String.join("\n", needed)));
    }
}
