package io.embercast.graph.input;

import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.Set;

/** The names of the events and signals that an effect takes from its host. */
public record Externals(Set<String> events, Set<String> signals) {
    /** Refuses a step that fires an event that nothing listens to. */
    public void checkEvents(Step step, String place) {
        step.all(Action.Fire.class).forEach(it -> require(it.event(), events, "externalEvent", place));
    }

    public void checkSignals(Step step, String place) {
        step.all(Action.Feed.class).forEach(it -> require(it.signal(), signals, "externalSignal", place));
    }

    private static void require(String name, Set<String> known, String type, String place) {
        if (!known.contains(name)) {
            String cause =
                    "the effect has no " + type + " called " + Words.quote(name) + "." + Words.suggest(name, known);
            throw new Fault("unknown-name", cause).at(place);
        }
    }
}
