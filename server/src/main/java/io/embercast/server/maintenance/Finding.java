package io.embercast.server.maintenance;

import java.util.stream.Collectors;

/** One line of the doctor's report. `advice` is empty, or says what to do. */
public record Finding(Level level, String subject, String fact, String advice) {
    public enum Level {
        OK,
        WARN,
        FAIL
    }

    static Finding ok(String subject, String fact) {
        return new Finding(Level.OK, subject, fact, "");
    }

    /** From a message whose second line, if it has one, is the advice. */
    static Finding failed(String subject, String message) {
        return new Finding(
                Level.FAIL,
                subject,
                message.lines().findFirst().orElse(""),
                message.lines().skip(1).collect(Collectors.joining(" ")));
    }
}
