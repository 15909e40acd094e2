package io.embercast.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.document.JsonText;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** One run of the command line in this process. No run may print a stack trace. */
public record Run(int exitCode, String out, String err) {
    public static Run of(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int exitCode = Embercast.run(new PrintWriter(out), new PrintWriter(err), words);
        assertThat(err.toString()).doesNotContain("\tat ", "Exception");
        return new Run(exitCode, out.toString(), err.toString());
    }

    public Run succeeds() {
        assertThat(exitCode).as(err).isZero();
        return this;
    }

    JsonNode json() {
        return JsonText.parse(succeeds().out);
    }

    /** Gives what it said. */
    String fails(int expectedCode) {
        assertThat(exitCode).as(err).isEqualTo(expectedCode);
        assertThat(out).isEmpty();
        return err;
    }
}
