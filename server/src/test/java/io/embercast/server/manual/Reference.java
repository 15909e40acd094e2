package io.embercast.server.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A page of the manual that is written from definitions in the code. */
public final class Reference {
    private final StringBuilder text = new StringBuilder();

    /** @param source what to change in place of the page */
    Reference(String title, String source) {
        text.append("<!-- Written by scripts/update-references. Change ")
                .append(source)
                .append(", not this page. -->\n");
        text.append("# ").append(title).append('\n');
    }

    /** Adds a heading, a paragraph or code, unless it is blank. */
    Reference block(String markdown) {
        if (!markdown.isBlank()) {
            text.append('\n').append(markdown.strip()).append('\n');
        }
        return this;
    }

    /** Adds a table, unless it has no rows. */
    Reference table(List<String> heads, Stream<List<String>> rows) {
        String body = rows.map(Reference::row).collect(joining());
        return body.isEmpty()
                ? this
                : block(row(heads).replace("|  |", "| |") + "|---".repeat(heads.size()) + "|\n" + body);
    }

    private static String row(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.replace("|", "\\|").replace('\n', ' '))
                .collect(joining(" | ", "| ", " |\n"));
    }

    static String code(String text) {
        return "`" + text + "`";
    }

    static String link(String text, String heading) {
        return "[" + text + "](#" + Page.anchorOf(heading) + ")";
    }

    /** Fails if the page in {@code docs} differs. With {@code -Dembercast.update=true} it is written first. */
    public void assertIs(String name) throws IOException {
        Path page = Page.ROOT.resolve("docs").resolve(name);
        if (Boolean.getBoolean("embercast.update")) {
            Files.writeString(page, text);
        }
        assertThat(Files.readString(page))
                .withFailMessage("docs/%s is stale. Run scripts/update-references.", name)
                .isEqualTo(text.toString());
    }
}
