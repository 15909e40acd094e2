package io.embercast.server.streams;

import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.worker.v1.StreamPicture;
import io.embercast.protocol.worker.v1.ToWorker;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The streams of one session. Viewers with equal views and tiers share one. One who falls behind moves to a stream of
 * its own, where frames are skipped before they are drawn, and returns when it keeps up again.
 * Not thread-safe.
 */
public final class Streams {
    /** Off for those who would rather wait for a frame than have it coarser. */
    private static final boolean ADAPTS = !"false".equalsIgnoreCase(System.getenv("EMBERCAST_ADAPT_TO_NETWORK"));

    /** Each stream costs a render, so from this many for one view on, those who lag share theirs. */
    private static final int CROWDED_STREAMS = 4;

    private final Consumer<ToWorker> worker;
    private final LongSupplier nanoClock;

    private final Map<Client, Viewer> viewers = new HashMap<>();
    private final Map<Viewer, Stream> streamOf = new HashMap<>();
    private final Map<Integer, Stream> streams = new LinkedHashMap<>();
    private final RenderPace pace = new RenderPace();
    private int lastStreamId;

    /** While there is no worker, `worker` drops its messages. Call {@link #reopen} when there is one again. */
    public Streams(Consumer<ToWorker> worker, LongSupplier nanoClock) {
        this.worker = worker;
        this.nanoClock = nanoClock;
    }

    public boolean isWatched() {
        return !streams.isEmpty();
    }

    public void watch(Client client, StreamView view, boolean takesPieces) {
        Viewer viewer = viewers.computeIfAbsent(client, Viewer::new);
        viewer.takePieces(takesPieces);
        place(viewer, view);
    }

    /** Stops the client's frames. Their numbering goes on if it watches again. */
    public void stopWatching(Client client) {
        Viewer viewer = viewers.get(client);
        if (viewer != null) {
            leaveStream(viewer);
        }
    }

    public void forget(Client client) {
        stopWatching(client);
        viewers.remove(client);
    }

    public void acknowledge(Client client, int sequence, float heldMilliseconds) {
        Viewer viewer = viewers.get(client);
        if (viewer == null) {
            return;
        }
        long now = nanoClock.getAsLong();
        viewer.acknowledge(sequence, (long) (heldMilliseconds * 1e6), now);
        Stream stream = streamOf.get(viewer);
        if (stream != null && ADAPTS && changesTier(viewer, stream, now)) {
            if (viewer.route().tier().isBelow(stream.tier())) {
                setApart(viewer, stream);
            } else {
                place(viewer, stream.view());
            }
        } else if (stream != null && viewer.catchUp(now)) {
            place(viewer, stream.view());
        }
        demandFor(viewer);
    }

    public void requestKeyframe(Client client) {
        Viewer viewer = viewers.get(client);
        if (viewer != null) {
            viewer.startOver();
            demandFor(viewer);
        }
    }

    public void deliver(StreamPicture picture) {
        Stream stream = streams.get(picture.getStream());
        if (stream != null) {
            pace.note(picture.getPicture());
            stream.deliver(picture, nanoClock.getAsLong()).forEach(viewer -> setApart(viewer, stream));
            stream.demand(nanoClock.getAsLong());
        }
    }

    /** Call it a few times a second. */
    public void review() {
        checkTimeouts();
        List.copyOf(streams.values()).forEach(this::rejoin);
    }

    /** Moves those who keep up to the largest equal stream, all at once, so that it costs one keyframe. */
    private void rejoin(Stream from) {
        streams.values().stream()
                .filter(stream -> stream.carries(from.view(), from.tier()) && !stream.hasViewerBehind())
                .max(Comparator.comparingInt(Stream::size))
                .filter(largest -> !largest.equals(from))
                .ifPresent(largest -> from.viewersWhoKeepUp().forEach(viewer -> move(viewer, largest)));
    }

    /** Gives a fresh keyframe to each viewer whose acknowledgements are overdue. */
    private void checkTimeouts() {
        long now = nanoClock.getAsLong();
        for (Viewer viewer : List.copyOf(streamOf.keySet())) {
            Stream stream = streamOf.get(viewer);
            if (stream != null && viewer.timeOut(now)) {
                setApart(viewer, stream);
                demandFor(viewer);
            }
        }
    }

    /** Opens every stream in a new worker. */
    public void reopen() {
        for (Stream stream : streams.values()) {
            stream.open();
            stream.demand(nanoClock.getAsLong());
        }
    }

    /** While the picture stands still a new tier would only send it again, unless the viewer has yet to see it. */
    private static boolean changesTier(Viewer viewer, Stream stream, long nowNanos) {
        Picture settled = stream.settled();
        return settled == null
                ? viewer.route().adapt(stream.budget(), nowNanos)
                : viewer.waitsLongFor(settled) && viewer.route().fitLastRate(nowNanos);
    }

    private void setApart(Viewer viewer, Stream stream) {
        viewer.fallBehind(nanoClock.getAsLong());
        if (stream.isShared() || stream.tier() != viewer.route().tier()) {
            move(viewer, streamApart(stream.view(), viewer.route().tier()));
        }
    }

    private void place(Viewer viewer, StreamView view) {
        Tier tier = viewer.route().tier();
        Stream current = streamOf.get(viewer);
        if (current != null && current.isShared() && current.carries(view, tier)) {
            return;
        }
        Optional<Stream> toShare = streams.values().stream()
                .filter(stream -> !viewer.isBehind() && !stream.equals(current))
                .filter(stream -> stream.carries(view, tier) && !stream.hasViewerBehind())
                .findFirst();
        if (toShare.isPresent()) {
            move(viewer, toShare.get());
        } else if (current == null || current.isShared() || current.tier() != tier) {
            move(viewer, streamApart(view, tier));
        } else if (!current.view().equals(view)) {
            current.change(view);
        }
    }

    /** A new stream or, once a view has many, one that has only others who lag. */
    private Stream streamApart(StreamView view, Tier tier) {
        List<Stream> ofView = streams.values().stream()
                .filter(stream -> stream.view().equals(view))
                .toList();
        return ofView.stream()
                .filter(stream -> ofView.size() >= CROWDED_STREAMS && stream.tier() == tier)
                .filter(stream -> stream.viewersWhoKeepUp().isEmpty())
                .findFirst()
                .orElseGet(() -> open(view, tier));
    }

    private Stream open(StreamView view, Tier tier) {
        var stream = new Stream(++lastStreamId, view, tier, pace.framesPerSecond(), worker);
        streams.put(stream.id(), stream);
        stream.open();
        return stream;
    }

    private void move(Viewer viewer, Stream to) {
        if (!to.equals(streamOf.get(viewer))) {
            leaveStream(viewer);
            streamOf.put(viewer, to);
            to.add(viewer);
        }
        viewer.awaitKeyframe();
        demandFor(viewer);
    }

    private void leaveStream(Viewer viewer) {
        Stream stream = streamOf.remove(viewer);
        if (stream == null) {
            return;
        }
        stream.remove(viewer);
        if (stream.isEmpty()) {
            streams.remove(stream.id());
            stream.close();
        }
    }

    private void demandFor(Viewer viewer) {
        Stream stream = streamOf.get(viewer);
        if (stream != null) {
            stream.demandFor(viewer, nanoClock.getAsLong());
        }
    }
}
