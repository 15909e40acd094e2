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

        void obey(ToWorker command);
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

    private record Arrival(ToWorker message, Kind kind) {}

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
        Kind kind = kindOf(message);
        int last = line.size() - 1;
        while (last >= 0 && line.get(last).kind == Kind.DEVICE) {
            last--;
        }
        if (kind == Kind.REVISION && last >= 0 && line.get(last).kind == Kind.REVISION) {
            line.remove(last);
        }
        line.add(new Arrival(message, kind));
    }

    private static Kind kindOf(ToWorker message) {
        Transport transport = message.getTransport();
        return switch (message.getMessageCase()) {
            case DOCUMENT -> Kind.REVISION;
            case INPUT_JSON -> JsonText.parse(message.getInputJson()).has("fire") ? Kind.AFTER_EDITS : Kind.DEVICE;
            case TRANSPORT ->
                transport.hasSeekSeconds() || transport.hasTake() || transport.hasRecord() || transport.getClearInput()
                        ? Kind.AFTER_EDITS
                        : Kind.PACE;
            default -> Kind.AFTER_EDITS;
        };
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
            ToWorker message = line.remove(0).message;
            if (message.hasDocument()) {
                rehearsal = receiver.offer(message.getDocument()).orElse(null);
                deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
            } else {
                receiver.obey(message);
            }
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
                receiver.obey(line.remove(i).message);
            } else {
                return;
            }
        }
    }
}
