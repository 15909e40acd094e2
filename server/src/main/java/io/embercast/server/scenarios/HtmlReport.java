package io.embercast.server.scenarios;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.scenarios.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** One page that needs no other file. The results are data in it, which its script lays out as text and pictures. */
final class HtmlReport {
    private static final String HOLE = "\"RESULTS\"";

    private HtmlReport() {}

    static void write(List<Result> results, Path file) throws IOException {
        String page;
        try (InputStream template = requireNonNull(HtmlReport.class.getResourceAsStream("report.html"))) {
            page = new String(template.readAllBytes(), StandardCharsets.UTF_8);
        }
        try (Writer out = Files.newBufferedWriter(file)) {
            out.append(page, 0, page.indexOf(HOLE)).append('[');
            for (Result result : results) {
                ObjectNode json = JsonNodeFactory.instance
                        .objectNode()
                        .put("name", result.name())
                        .put("error", result.error());
                out.append("[").append(inScript(json));
                for (Outcome outcome : result.outcomes()) {
                    out.append(",\n").append(inScript(describe(result, outcome)));
                }
                out.append("],\n");
            }
            out.append(']').append(page, page.indexOf(HOLE) + HOLE.length(), page.length());
        }
    }

    private static ObjectNode describe(Result result, Outcome outcome) throws IOException {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("device", outcome.device())
                .put("title", outcome.title())
                .put("passed", outcome.passed())
                .put("message", outcome.message());
        for (String kind : List.of(Outcome.SCREENSHOTS, Outcome.BASELINES, Outcome.DIFFERENCES)) {
            if (Files.isRegularFile(result.picture(kind, outcome))) {
                json.put(kind, Files.readAllBytes(result.picture(kind, outcome)));
            }
        }
        return json;
    }

    /** With no "<" in it, no text can end the script. */
    private static String inScript(JsonNode json) {
        return json.toString().replace("<", "\\u003c");
    }
}
