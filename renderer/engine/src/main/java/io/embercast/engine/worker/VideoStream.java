package io.embercast.engine.worker;

import com.google.protobuf.UnsafeByteOperations;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.video.EncodedFrame;
import io.embercast.engine.video.VideoEncoder;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.View;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.StageTimes;
import io.embercast.protocol.worker.v1.Demand;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.protocol.worker.v1.StreamPicture;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One view of the session as video. A frame is drawn on the render thread while the one before it is encoded. */
final class VideoStream implements AutoCloseable {
    /** A picture is refined once it has stood this long, so that a pause in a drag does not cost a keyframe. */
    private static final long SETTLE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long EDITING_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Link link;
    private final ExecutorService encoding;
    private final AtomicInteger framesInEncoder = new AtomicInteger();
    private PutStream view;
    private Sized sized;
    private int sent;
    private int allowed;
    private boolean owesKeyframe;
    private long editedNanos = System.nanoTime() - EDITING_NANOS;
    private int repeatsOwed;
    private long shownVersion = -1;
    private long drawnNanos;
    private @Nullable Picture shown;

    VideoStream(PutStream view, Link link, ExecutorService encoding) {
        this.view = view;
        this.link = link;
        this.encoding = encoding;
        sized = new Sized(view);
    }

    void change(PutStream changed) {
        if (!VideoEncoder.canCarryOn(view, changed)) {
            close();
            sized = new Sized(changed);
            shown = null;
        }
        view = changed;
        shownVersion = -1;
    }

    void allow(Demand demand) {
        allowed = demand.getThroughNumber();
        owesKeyframe |= demand.getKeyframe();
    }

    /**
     * Whether the viewers have room for a frame, and there is a buffer to put it in. Drawing during an encode gives
     * more frames, but each of them later, so while someone is editing it is kept for frames that show an edit.
     */
    boolean mayDraw(int revision) {
        boolean isBeingEdited = System.nanoTime() - editedNanos < EDITING_NANOS;
        return sent < allowed && framesInEncoder.get() < (isBeingEdited && hasShown(revision) ? 1 : 2);
    }

    private boolean hasShown(int revision) {
        return shown != null && shown.getRevision() == revision;
    }

    boolean isBehind(long version) {
        return shownVersion != version;
    }

    /** Whether it has yet to be drawn at its size, so that nobody knows how long that takes. */
    boolean isOfNewSize() {
        return shown == null;
    }

    void draw(Playback playback, int revision, long version) {
        long start = System.nanoTime();
        View drawn = playback.draw(sized.canvas, view.hasCamera() ? Wire.camera(view.getCamera()) : null);
        Collections.reverse(sized.frames);
        playback.resolve().toYuv(sized.canvas, YuvFormat.of(sized.encoder.codec()), sized.frames.get(0));
        if (hasShown(revision) && link.hasDocumentWaiting()) {
            // Encoding it would only hold up the frame that shows the edit.
            Collections.reverse(sized.frames);
            return;
        }
        drawnNanos = System.nanoTime();
        shownVersion = version;
        if (shown != null && shown.getRevision() != revision) {
            editedNanos = drawnNanos;
        }
        shown = Picture.newBuilder()
                .setCodec(sized.encoder.codec())
                .setWidth(view.getWidth())
                .setHeight(view.getHeight())
                .setRevision(revision)
                .setTimeSeconds(playback.seconds())
                .setCamera(Wire.camera(drawn.camera()))
                .setStages(StageTimes.newBuilder()
                        .setDrawMilliseconds((drawnNanos - start) / 1e6f)
                        .setRenderScale(1))
                .build();
        encode(shown);
    }

    /** Encodes the last picture again: for a newcomer, or to refine it. */
    void repeatIfOwed() {
        boolean hasSettled = System.nanoTime() - drawnNanos > SETTLE_NANOS;
        if (shown != null
                && sent < allowed
                && framesInEncoder.get() == 0
                && (owesKeyframe || (repeatsOwed > 0 && hasSettled))) {
            int owed = repeatsOwed - 1;
            encode(shown);
            repeatsOwed = owed;
        }
    }

    private void encode(Picture description) {
        VideoEncoder encoder = sized.encoder;
        YuvFrame frame = sized.frames.get(0);
        boolean keyframe = owesKeyframe;
        StreamPicture.Builder message =
                StreamPicture.newBuilder().setStream(view.getStream()).setNumber(++sent);
        owesKeyframe = false;
        repeatsOwed = encoder.codec() == Codec.CODEC_H264 ? VideoEncoder.REPEATS_TO_SETTLE : 0;
        framesInEncoder.incrementAndGet();
        encoding.execute(() -> {
            long start = System.nanoTime();
            EncodedFrame encoded = encoder.encode(frame, keyframe);
            message.setPicture(description.toBuilder()
                    .setData(UnsafeByteOperations.unsafeWrap(encoded.data()))
                    .setKeyframe(encoded.keyframe())
                    .setCodecString(encoded.codecString())
                    .setStages(description.getStages().toBuilder()
                            .setEncodeMilliseconds((System.nanoTime() - start) / 1e6f)));
            link.send(FromWorker.newBuilder().setStreamPicture(message));
            framesInEncoder.decrementAndGet();
            link.nudge();
        });
    }

    @Override
    public void close() {
        Sized old = sized;
        old.canvas.close();
        // After whatever the encoder still has of them.
        encoding.execute(() -> {
            old.encoder.close();
            old.frames.forEach(YuvFrame::close);
        });
    }

    /** What depends on the size and the codec. The newest picture is in the first frame. */
    private static final class Sized {
        final Canvas canvas;
        final VideoEncoder encoder;
        final List<YuvFrame> frames;

        Sized(PutStream view) {
            canvas = new Canvas(view.getWidth(), view.getHeight());
            encoder = VideoEncoder.open(view);
            frames = Arrays.asList(
                    new YuvFrame(encoder.codedWidth(), encoder.codedHeight()),
                    new YuvFrame(encoder.codedWidth(), encoder.codedHeight()));
        }
    }
}
