package io.embercast.server.scenarios;

import io.embercast.graph.scenarios.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What came of one scenario.
 *
 * @param error why it could not be played, or empty
 * @param folder holds its pictures
 */
public record Result(String name, List<Outcome> outcomes, String error, double seconds, Path folder) {
    public long failures() {
        return outcomes.stream().filter(it -> !it.passed()).count();
    }

    public boolean passed() {
        return error.isEmpty() && failures() == 0;
    }

    public List<String> devices() {
        return outcomes.stream().map(Outcome::device).distinct().toList();
    }

    /** A screenshot's picture in one of the folders that {@link Outcome} names */
    public Path picture(String kind, Outcome outcome) {
        return folder.resolve(kind).resolve(outcome.file());
    }

    /** Writes both reports into a folder that exists. */
    public static void report(List<Result> results, Path into) throws IOException {
        JUnitReport.write(results, into.resolve("junit.xml"));
        HtmlReport.write(results, into.resolve("report.html"));
    }
}
