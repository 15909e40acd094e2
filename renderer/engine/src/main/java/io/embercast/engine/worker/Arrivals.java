package io.embercast.engine.worker;

import io.embercast.engine.playback.Rehearsal;
import io.embercast.graph.document.JsonText;
import io.embercast.protocol.v1.Transport;
import io.embercast.protocol.worker.v1.Document;
import io.embercast.protocol.worker.v1.ToWorker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Revisions and commands on their way into a hosted effect, in the server's order. While a revision is rehearsed, later
 * ones wait, and so does a command that may name something in it. Of revisions in a row, only the last is loaded.
 */
final class Arrivals {
    /** The effect, as far as arrivals reach it. */
    interface Receiver {
        /** Loads a revision, or returns the rehearsal that has to come first. */
        Optional<Rehearsal> offer(Document document);

        /** Takes the revision whose rehearsal is over. */
        void finishRehearsal();

        /** A transport command, or formulas to watch. */
        void obey(ToWorker command);

        void give(JsonNode input);
    }

    private enum Kind {
        REVISION,
        /** A seek, a take, an event or a watch. */
        AFTER_EDITS,
        /** Play, pause and the like, which keep their place unless that would hold them up. */
        PACE,
        /** A finger or a sensor. */
        DEVICE
    }

    private record Arrival(Kind kind, Runnable entry) {}

    /** As long as the render thread itself is given for a compilation. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(Pulse.LONG_MILLISECONDS);

    private final Receiver receiver;
    private final List<Arrival> line = new ArrayList<>();
    private @Nullable Rehearsal rehearsal;
    private long deadlineNanos;

    Arrivals(Receiver receiver) {
        this.receiver = receiver;
    }

    void add(ToWorker message) {
        Arrival arrival = arrivalOf(message);
        int last = line.size() - 1;
        while (last >= 0 && line.get(last).kind == Kind.DEVICE) {
            last--;
        }
        if (arrival.kind == Kind.REVISION && last >= 0 && line.get(last).kind == Kind.REVISION) {
            line.remove(last);
        }
        line.add(arrival);
    }

    private Arrival arrivalOf(ToWorker message) {
        if (message.hasDocument()) {
            return new Arrival(Kind.REVISION, () -> offer(message.getDocument()));
        }
        if (message.hasInputJson()) {
            JsonNode input = JsonText.parse(message.getInputJson());
            return new Arrival(input.has("fire") ? Kind.AFTER_EDITS : Kind.DEVICE, () -> receiver.give(input));
        }
        return new Arrival(onlyPaces(message) ? Kind.PACE : Kind.AFTER_EDITS, () -> receiver.obey(message));
    }

    private static boolean onlyPaces(ToWorker command) {
        Transport it = command.getTransport();
        return command.hasTransport() && !(it.hasSeekSeconds() || it.hasTake() || it.hasRecord() || it.getClearInput());
    }

    private void offer(Document document) {
        rehearsal = receiver.offer(document).orElse(null);
        deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
    }

    /** Whether a rehearsal is busy, and will soon be over. */
    boolean isRehearsing() {
        return rehearsal != null && rehearsal.progress().isEmpty();
    }

    /** Lets in all that need not wait. */
    void admit() {
        if (rehearsal != null && rehearsal.isOver()) {
            rehearsal = null;
            receiver.finishRehearsal();
        }
        while (rehearsal == null && !line.isEmpty()) {
            line.remove(0).entry.run();
        }
        if (rehearsal != null) {
            pass(rehearsal);
        }
    }

    /** A volume tool may take minutes, so nothing but a revision waits for that. */
    private void pass(Rehearsal underWay) {
        boolean waitsForTool = underWay.progress().isPresent();
        if (waitsForTool) {
            deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        } else if (System.nanoTime() - deadlineNanos > 0) {
            throw new IllegalStateException("An edit's shaders or assets never became ready.");
        }
        for (int i = 0; i < line.size(); ) {
            Kind kind = line.get(i).kind;
            if (kind == Kind.REVISION) {
                underWay.overtake();
                i++;
            } else if (kind != Kind.AFTER_EDITS || waitsForTool) {
                line.remove(i).entry.run();
            } else {
                return;
            }
        }
    }
}
