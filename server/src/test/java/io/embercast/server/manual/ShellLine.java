package io.embercast.server.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line of shell from the manual, up to any pipe.
 *
 * @param output the file that it is redirected to, or empty
 */
record ShellLine(List<String> words, String output, String comment) {
    private static final Pattern WORD = Pattern.compile("#.*|(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

    /** Commands that {@code &&} joins are lines of their own. */
    static Stream<ShellLine> in(String script) {
        return script.replace("\\\n", " ")
                .lines()
                .flatMap(line -> Stream.of(line.split(" && ", -1)))
                .map(ShellLine::of);
    }

    static ShellLine of(String line) {
        List<String> words = new ArrayList<>();
        String comment = "";
        for (Matcher word = WORD.matcher(line); word.find(); ) {
            if (word.group().startsWith("#")) {
                comment = word.group().substring(1).strip();
            } else {
                words.add(QUOTED.matcher(word.group()).replaceAll("$1$2"));
            }
        }
        int redirect = words.indexOf(">");
        return new ShellLine(
                words.stream().takeWhile(word -> !word.matches("[|>&]")).toList(),
                redirect < 0 ? "" : words.get(redirect + 1),
                comment);
    }

    /** Whether the command, and not Docker or the like, is what the line starts. */
    boolean startsEmbercast() {
        return !words.isEmpty() && isEmbercast(words.get(0));
    }

    /** The words that embercast gets, also in a container. */
    Optional<List<String>> arguments() {
        boolean inContainer = String.join(" ", words).matches("(docker|kubectl) (.* )?(run|exec) .*");
        return IntStream.range(0, startsEmbercast() ? 1 : inContainer ? words.size() : 0)
                .filter(i -> isEmbercast(words.get(i)))
                .mapToObj(i -> words.subList(i + 1, words.size()))
                .reduce((earlier, later) -> later);
    }

    private static boolean isEmbercast(String word) {
        return word.matches("(\\./|.*bin/)?embercast");
    }

    @Override
    public String toString() {
        return String.join(" ", words);
    }
}
