package io.embercast.server.rooms;

import io.embercast.graph.document.JsonText;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Step;
import io.embercast.graph.input.StepJson;
import io.embercast.graph.input.Take;
import io.embercast.protocol.worker.v1.Logged;
import java.util.List;

/** The server's copy of a session's input log. It follows the worker's, and stands in for it while there is none. */
final class LogCopy {
    /** Less than any step, so that input lands in the one after the clock's. */
    private static final double MOMENT_SECONDS = 5e-4;

    private final InputLog log = new InputLog();

    void follow(Logged logged) {
        if (logged.getCleared()) {
            log.replaceWith(List.of());
        }
        logged.getStepsJsonList().forEach(json -> log.add(StepJson.read(JsonText.parse(json), "The input log")));
    }

    void add(Step step, double clockSeconds) {
        log.add(step.movedTo(
                step.isPassive() ? Math.max(clockSeconds, log.lastSeconds()) : clockSeconds + MOMENT_SECONDS));
    }

    void clear() {
        log.replaceWith(log.standing());
    }

    double lastSeconds() {
        return log.lastSeconds();
    }

    String toJson() {
        return StepJson.write(log.steps());
    }

    /** The server hears of the clock a few times a second, so the log may be a little ahead of it. */
    Take cut(double clockSeconds) {
        return Take.cut(log, Math.max(clockSeconds, Math.min(log.lastSeconds(), clockSeconds + 1)));
    }
}
