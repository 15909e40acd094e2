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
    private final Consumer<ToWorker> worker;
    private final List<Viewer> viewers = new ArrayList<>();

    private StreamView view;
    private int received;
    private int demanded;
    private boolean keyframeComing;
    /** The lossless picture, for as long as no video frame has followed it. */
    private @Nullable Picture settled;

    Stream(int id, StreamView view, Consumer<ToWorker> worker) {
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

    /** Opens the stream in a worker that does not have it yet. */
    void open() {
        received = 0;
        demanded = 0;
        keyframeComing = true;
        viewers.forEach(Viewer::awaitKeyframe);
        change(view);
    }

    void change(StreamView next) {
        view = next;
        settled = null;
        worker.accept(ToWorker.newBuilder().setPutStream(view.toPutStream(id)).build());
    }

    void close() {
        worker.accept(ToWorker.newBuilder()
                .setRemoveStream(RemoveStream.newBuilder().setStream(id))
                .build());
    }

    void add(Viewer viewer) {
        viewers.add(viewer);
        viewer.awaitKeyframe();
    }

    void remove(Viewer viewer) {
        viewers.remove(viewer);
    }

    boolean isEmpty() {
        return viewers.isEmpty();
    }

    boolean isShared() {
        return viewers.size() > 1;
    }

    boolean welcomes(StreamView wanted) {
        return view.equals(wanted) && viewers.stream().noneMatch(Viewer::isBehind);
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
        for (Viewer viewer : viewers) {
            if (viewer.hasRoom() || !isShared()) {
                viewer.show(picture.getPicture(), nowNanos);
            } else {
                full.add(viewer);
            }
        }
        return full;
    }

    /** Gives the settled picture to those who lack it, and tells the worker how far it may go if that is news to it. */
    void demand(long nowNanos) {
        int through = demanded;
        boolean keyframe = false;
        for (Viewer viewer : viewers) {
            if (settled != null) {
                viewer.showSettled(settled, nowNanos);
            }
            int credit = viewer.credit();
            through = Math.max(through, received + credit);
            // A keyframe would replace the lossless picture for everyone, so it waits until something moves.
            keyframe |= credit > 0 && viewer.needsKeyframe() && !keyframeComing && settled == null;
        }
        if (through > demanded || keyframe) {
            demanded = through;
            keyframeComing |= keyframe;
            var demand =
                    Demand.newBuilder().setStream(id).setThroughNumber(through).setKeyframe(keyframe);
            worker.accept(ToWorker.newBuilder().setDemand(demand).build());
        }
    }
}
