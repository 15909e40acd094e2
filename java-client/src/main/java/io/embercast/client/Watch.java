package io.embercast.client;

import io.embercast.protocol.v1.Sample;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * What a formula has done since it was first watched. Each wait goes on from where the last one ended, so nothing that
 * happens before the wait begins is missed. One for a formula that cannot be read fails at once.
 */
public final class Watch {
    private final String formula;
    private final Inbox<Sample> samples;
    private volatile String lastValue = "";

    Watch(String formula, Inbox<Sample> samples) {
        this.formula = formula;
        this.samples = samples;
    }

    Inbox<Sample> samples() {
        return samples;
    }

    /** The first value that passes, written as {@code embercast probe} prints it. The one that holds now may be it. */
    public JsonNode awaitValue(Predicate<JsonNode> isWanted) {
        Predicate<String> passes = json -> !json.isEmpty() && isWanted.test(Api.JSON.readTree(json));
        if (!samples.isEmpty() || !passes.test(lastValue)) {
            samples.await(
                    sample -> passes.test(read(sample).getValueJson()),
                    () -> formula + (lastValue.isEmpty() ? " has no value." : " is " + lastValue + "."));
        }
        return Api.JSON.readTree(lastValue);
    }

    /** Gives the effect's time at which it fired, in seconds. */
    public double awaitEvent() {
        return samples.await(sample -> read(sample).getEvent(), () -> formula + " has not fired.")
                .getTimeSeconds();
    }

    private Sample read(Sample sample) {
        lastValue = sample.getValueJson();
        if (!sample.getProblem().isEmpty()) {
            throw new EmbercastException("unreadable-watch", sample.getProblem());
        }
        return sample;
    }
}
