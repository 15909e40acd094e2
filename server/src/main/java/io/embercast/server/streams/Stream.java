package io.embercast.server.streams;

import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.worker.v1.Demand;
import io.embercast.protocol.worker.v1.RemoveStream;
import io.embercast.protocol.worker.v1.StreamPicture;
import io.embercast.protocol.worker.v1.ToWorker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One render and one encode in the worker, and the viewers who get it. It runs at the pace of the quickest. */
final class Stream {
    private final int id;
    private final Tier tier;
    private final Tier.@Nullable Budget budget;
    private final Consumer<ToWorker> worker;
    private final List<Viewer> viewers = new ArrayList<>();

    private StreamView view;
    private int received;
    private int demanded;
    private boolean keyframeComing;
    /** The lossless picture, for as long as no video frame has followed it. */
    private @Nullable Picture settled;

    Stream(int id, StreamView view, Tier tier, int renderedPerSecond, Consumer<ToWorker> worker) {
        this.tier = tier;
        budget = tier == Tier.FULL ? null : tier.budgetAt(renderedPerSecond);
        this.id = id;
        this.view = view;
        this.worker = worker;
    }

    int id() {
        return id;
    }

    StreamView view() {
        return view;
    }

    Tier tier() {
        return tier;
    }

    /** Null for no limit. */
    Tier.@Nullable Budget budget() {
        return budget;
    }

    @Nullable
    Picture settled() {
        return settled;
    }

    /** Opens the stream in a worker that does not have it yet. */
    void open() {
        received = 0;
        demanded = 0;
        keyframeComing = true;
        viewers.forEach(Viewer::startOver);
        change(view);
    }

    void change(StreamView next) {
        view = next;
        settled = null;
        worker.accept(
                ToWorker.newBuilder().setPutStream(view.toPutStream(id, budget)).build());
    }

    void close() {
        worker.accept(ToWorker.newBuilder()
                .setRemoveStream(RemoveStream.newBuilder().setStream(id))
                .build());
    }

    void add(Viewer viewer) {
        viewers.add(viewer);
        viewer.expect(budget);
    }

    void remove(Viewer viewer) {
        viewers.remove(viewer);
    }

    boolean isEmpty() {
        return viewers.isEmpty();
    }

    int size() {
        return viewers.size();
    }

    List<Viewer> viewersWhoKeepUp() {
        return viewers.stream().filter(viewer -> !viewer.isBehind()).toList();
    }

    boolean isShared() {
        return viewers.size() > 1;
    }

    boolean carries(StreamView wanted, Tier at) {
        return view.equals(wanted) && tier == at;
    }

    boolean hasViewerBehind() {
        return viewers.stream().anyMatch(Viewer::isBehind);
    }

    /** Passes a picture on, and returns the viewers who had no room for it. */
    List<Viewer> deliver(StreamPicture picture, long nowNanos) {
        received = picture.getNumber();
        if (picture.getPicture().getCodec() == Codec.CODEC_PNG) {
            settled = picture.getPicture();
            viewers.forEach(Viewer::awaitSettled);
            return List.of();
        }
        settled = null;
        keyframeComing &= !picture.getPicture().getKeyframe();
        var full = new ArrayList<Viewer>();
        try (var showing = new Showing(picture.getPicture())) {
            for (Viewer viewer : viewers) {
                if (viewer.hasRoom() || !isShared()) {
                    viewer.show(showing, nowNanos);
                } else {
                    full.add(viewer);
                }
            }
        }
        return full;
    }

    void demand(long nowNanos) {
        viewers.forEach(viewer -> demandFor(viewer, nowNanos));
    }

    /** Tells the worker how far it may go, if that is news to it, and sends on with the settled picture. */
    void demandFor(Viewer viewer, long nowNanos) {
        int credit = viewer.credit(nowNanos);
        // A keyframe would replace the lossless picture for everyone, so it waits until something moves.
        boolean keyframe = credit > 0 && viewer.needsKeyframe() && !keyframeComing && settled == null;
        if (received + credit > demanded || keyframe) {
            demanded = Math.max(demanded, received + credit);
            keyframeComing |= keyframe;
            var demand =
                    Demand.newBuilder().setStream(id).setThroughNumber(demanded).setKeyframe(keyframe);
            worker.accept(ToWorker.newBuilder().setDemand(demand).build());
        }
        if (settled != null) {
            viewer.showSettled(settled, nowNanos);
        }
    }
}
