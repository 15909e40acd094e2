package io.embercast.graph.input;

import io.embercast.graph.document.JsonText;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * What happens at one time: an entry of the input log, of a take or of a scenario.
 *
 * @param json as it was written
 * @param subjects what it gives a value, such as {@code tilt} or {@code signals mouth}
 * @param actions a gesture is many, spread over its length
 */
public record Step(double at, String json, Set<String> subjects, List<Timed> actions) {
    public record Timed(double at, Action action) {}

    private static final Set<String> HAPPENINGS =
            Set.of("tap", "doubleTap", "longPress", "pan", "pinch", "twist", "fire");

    /** The number of the fixed step in which something at this time acts: the first to end at or after it. */
    public static long numberAt(double seconds, int stepsPerSecond) {
        return (long) Math.ceil(seconds * stepsPerSecond - 1e-4);
    }

    /** Whether it only says how things stand, as a sensor does, and is no one's doing. */
    public boolean isPassive() {
        return actions.stream()
                .map(Timed::action)
                .noneMatch(it -> it instanceof Action.Touches
                        || it instanceof Action.FingerPair
                        || it instanceof Action.Fire
                        || it instanceof Action.SetParameter);
    }

    /** Whether nothing is lost when this takes the place of an earlier step of the same time. */
    boolean supersedes(Step earlier) {
        return subjects.equals(earlier.subjects)
                && Collections.disjoint(subjects, HAPPENINGS)
                && fingerCounts().equals(earlier.fingerCounts());
    }

    List<Integer> fingerCounts() {
        return all(Action.Touches.class).map(it -> it.fingers().size()).toList();
    }

    public <T extends Action> Stream<T> all(Class<T> kind) {
        return actions.stream().map(Timed::action).filter(kind::isInstance).map(kind::cast);
    }

    /** When its last action happens. */
    public double end() {
        return actions.stream().mapToDouble(Timed::at).max().orElse(at);
    }

    public ObjectNode toJson() {
        return (ObjectNode) JsonText.parse(json);
    }

    public Step movedTo(double seconds) {
        return StepJson.read(toJson(), seconds, "A step");
    }
}
