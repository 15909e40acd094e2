package io.embercast.server.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file of the manual. */
record Page(Path path, String text) {
    static final Path ROOT =
            Path.of(System.getProperty("embercast.root")).toAbsolutePath().normalize();

    private static final Pattern FENCED = Pattern.compile("(?ms)^( *)```(\\w*)\\n(.*?)^ *```$");
    private static final Pattern SPAN = Pattern.compile("(?s)(`+)(.+?)(?<!`)\\1(?!`)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
    private static final Pattern TARGET = Pattern.compile("(?:]\\(|(?:src|href)=\")([^)\"\\s]+)");
    private static final Pattern FILE_NAME = Pattern.compile("(?://|#) ([\\w./-]+\\.\\w+)\\n");

    /** Fenced code. */
    record Block(String language, String code, String place) {
        /** The file that it is to be saved as, which a comment on its first line names. */
        Optional<String> fileName() {
            Matcher named = FILE_NAME.matcher(code);
            return named.lookingAt() ? Optional.of(named.group(1)) : Optional.empty();
        }

        @Override
        public String toString() {
            return place;
        }
    }

    /** The README, and the pages under {@code docs}. */
    static List<Page> all() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(it -> it.toString().endsWith(".md")).sorted())
                    .map(Page::read)
                    .toList();
        }
    }

    static Page read(Path path) {
        try {
            return new Page(path, Files.readString(path));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<Block> blocks() {
        return FENCED.matcher(text)
                .results()
                .map(it ->
                        new Block(it.group(2), it.group(3).indent(-it.group(1).length()), this + ":" + lineOf(it)))
                .toList();
    }

    private long lineOf(MatchResult match) {
        return 1
                + text.substring(0, match.start())
                        .chars()
                        .filter(it -> it == '\n')
                        .count();
    }

    /** The code within sentences and tables. */
    Stream<String> spans() {
        return SPAN.matcher(prose())
                .results()
                .map(it -> it.group(2).replace('\n', ' ').strip());
    }

    /** Where its links and pictures lead. */
    Stream<String> targets() {
        return TARGET.matcher(SPAN.matcher(prose()).replaceAll("")).results().map(it -> it.group(1));
    }

    /** As GitHub numbers them, where a heading stands twice. */
    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        HEADING.matcher(prose()).results().map(it -> anchorOf(it.group(1))).forEach(anchor -> {
            String numbered = anchor;
            for (int i = 1; !anchors.add(numbered); i++) {
                numbered = anchor + "-" + i;
            }
        });
        return anchors;
    }

    static String anchorOf(String heading) {
        return heading.toLowerCase(Locale.ROOT).replace(' ', '-').replaceAll("[^\\p{L}\\d_-]", "");
    }

    private String prose() {
        return FENCED.matcher(text).replaceAll("");
    }

    @Override
    public String toString() {
        return ROOT.relativize(path).toString();
    }
}
