package io.embercast.engine.worker;

import com.google.protobuf.UnsafeByteOperations;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageWriter;
import io.embercast.engine.picture.ResolvePass;
import io.embercast.engine.playback.Playback;
import io.embercast.engine.video.VideoEncoder;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Draft;
import io.embercast.engine.view.View;
import io.embercast.protocol.v1.Codec;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.StageTimes;
import io.embercast.protocol.worker.v1.Demand;
import io.embercast.protocol.worker.v1.FromWorker;
import io.embercast.protocol.worker.v1.PutStream;
import io.embercast.protocol.worker.v1.StreamPicture;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One view of the session. While its picture changes it is video, drawn at a scale that keeps to a budget. Once that
 * stands still it is drawn in full, and sent once without loss.
 */
final class VideoStream implements AutoCloseable {
    private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Long enough that a pause in a drag does not count. */
    private static final long SETTLE_NANOS = SECOND_NANOS / 5;

    private static final long EDITING_NANOS = SECOND_NANOS / 2;

    /** After an edit's frame, the processor is left for so long to a viewer that may be decoding it on the same machine. */
    private static final long COURTESY_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** How often an effect that runs, but has long shown the same picture, is drawn to see whether it still does. */
    private static final long QUIET_NANOS = SECOND_NANOS / 10;

    /** A client stretches a picture well enough up to this. What is drawn smaller is enlarged here, with a better filter. */
    private static final double LEAST_VIDEO_SCALE = 0.5;

    private static final int SHORTEST_SIDE_TO_SCALE = 64;
    private static final int BANDS_BETWEEN_EDITS = 4;

    private final Link link;
    private final Executor encoding;
    private final Executor compressing;
    private final AtomicInteger framesInEncoder = new AtomicInteger();
    private final RenderScale scale = new RenderScale();
    private final StageLog stages = new StageLog();
    private @Nullable Tryout tryout;
    private PutStream view;
    private FramePipe pipe;
    /** The video's share of the view's width and height. */
    private double videoScale = 1;

    private int sent;
    private int allowed;
    private boolean owesKeyframe;
    private long editedNanos = System.nanoTime() - EDITING_NANOS;
    private volatile long restsUntilNanos = System.nanoTime();
    private long stirredNanos = System.nanoTime();
    private long shownVersion = -1;
    private long drawnNanos;
    private long changedNanos;
    private long settleNanos;
    private @Nullable Picture shown;
    private float shownScale;

    /** The lossless form of the picture that is shown, from when it is drawn until it is sent or out of date. */
    private @Nullable CompletableFuture<Picture> lossless;

    private boolean isSettled;
    private boolean isHeld;

    VideoStream(PutStream view, Link link, Executor encoding, Executor compressing) {
        this.view = view;
        this.link = link;
        this.encoding = encoding;
        this.compressing = compressing;
        pipe = new FramePipe(view, encoding);
    }

    void change(PutStream changed) {
        boolean carriesOn = VideoEncoder.canCarryOn(view, changed);
        view = changed;
        if (!carriesOn) {
            reopen(Math.max(drawnShare(), LEAST_VIDEO_SCALE));
        }
        redraw();
    }

    /** Of the view's width and height. */
    private double drawnShare() {
        return Math.min(view.getWidth(), view.getHeight()) < SHORTEST_SIDE_TO_SCALE
                ? 1
                : scale.level().scale();
    }

    private void reopen(double share) {
        close();
        videoScale = share;
        pipe = new FramePipe(
                view.toBuilder()
                        .setWidth(FramePipe.shrunk(view.getWidth(), share))
                        .setHeight(FramePipe.shrunk(view.getHeight(), share))
                        .build(),
                encoding);
        shown = null;
    }

    /** Has the next picture drawn and sent, even if it is like the last. */
    void redraw() {
        shownVersion = -1;
        stirredNanos = System.nanoTime();
    }

    void allow(Demand demand) {
        allowed = demand.getThroughNumber();
        owesKeyframe |= demand.getKeyframe();
    }

    /** Says that someone has done something, which waited so long for the render thread. */
    void stir(long waitNanos) {
        stages.waited(waitNanos);
        stirredNanos = System.nanoTime();
    }

    StageLog stages() {
        return stages;
    }

    /**
     * Whether the viewers have room for a frame, and there is a buffer to put it in. Drawing during an encode gives
     * more frames, but each of them later, so while someone is editing it is kept for frames that show an edit.
     */
    boolean mayDraw(int revision) {
        return sent < allowed
                && framesInEncoder.get() < (isBetweenEdits(revision) ? 1 : 2)
                && nanosToNextFrame(revision) <= 0;
    }

    private boolean isBetweenEdits(int revision) {
        return hasShown(revision) && System.nanoTime() - editedNanos < EDITING_NANOS;
    }

    private long nanosToNextFrame(int revision) {
        long now = System.nanoTime();
        boolean isQuiet = isSettled && now - stirredNanos > SECOND_NANOS;
        long interval = view.getMaxFramesPerSecond() == 0 ? 0 : SECOND_NANOS / view.getMaxFramesPerSecond();
        long toFrame = shown == null ? 0 : drawnNanos + Math.max(interval, isQuiet ? QUIET_NANOS : 0) - now;
        return hasShown(revision) ? Math.max(toFrame, restsUntilNanos - now) : toFrame;
    }

    /** How long it can be left alone, unless a message comes. */
    long nanosToNextTurn(int revision, long version) {
        long toFrame = nanosToNextFrame(revision);
        // Also when it is up to date: the clock idles while no stream may draw, and must hear that one may again.
        long toTurn = toFrame > 0 ? toFrame : Long.MAX_VALUE;
        return !isBehind(version) && waitsToSettle()
                ? Math.min(toTurn, changedNanos + settleNanos - System.nanoTime())
                : toTurn;
    }

    private boolean waitsToSettle() {
        return shown != null && !isSettled && lossless == null && sent < allowed && !isHeld;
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

    /** Whether its viewers would notice a pause. */
    boolean isFlowing() {
        return shown != null && System.nanoTime() - changedNanos < EDITING_NANOS;
    }

    /** Keeps the scale, and puts off the lossless picture, while a rehearsal slows the frames and is about to end them. */
    void hold(boolean holds) {
        isHeld = holds;
    }

    /** For an edit's rehearsal. */
    Tryout beginTryout(FrameBudget budget) {
        tryout = new Tryout(view, () -> level(budget), budget.forDrawing(0), System::nanoTime);
        return tryout;
    }

    void endTryout() {
        if (tryout != null) {
            tryout.lower().ifPresent(scale::fallTo);
            tryout = null;
        }
    }

    private RenderScale.Level level(FrameBudget budget) {
        return budget.milliseconds() == 0 ? RenderScale.Level.EXACT : scale.level();
    }

    /** @param isPlaying whether time may change the picture, so that it takes longer to count as still */
    void draw(Playback playback, int revision, long version, FrameBudget budget, boolean isPlaying) {
        long start = System.nanoTime();
        double share = drawnShare();
        if (Math.max(share, LEAST_VIDEO_SCALE) != videoScale) {
            reopen(Math.max(share, LEAST_VIDEO_SCALE));
        }
        Draft draft = level(budget).draft();
        boolean isUntypical = pipe.scaleTo(share / videoScale)
                || shown == null
                || pipe.canvas().draft() != draft;
        pipe.canvas().setDraft(draft);
        View drawn = playback.draw(pipe.canvas(), Wire.cameraOf(view));
        long submitted = System.nanoTime();
        if (!readBack(playback.resolve(), revision)) {
            return;
        }
        long end = System.nanoTime();
        // A viewer waits for the frame that answers its edit, its camera or its seek, whatever is in it.
        boolean isAsked = !hasShown(revision) || shownVersion == -1 || !isPlaying;
        drawnNanos = start;
        shownVersion = version;
        if (!isAsked && pipe.isUnchanged()) {
            return;
        }
        boolean showsEdit = shown != null && !hasShown(revision);
        if (showsEdit) {
            editedNanos = end;
        }
        StageTimes.Builder times = stages.take()
                .setDrawMilliseconds((submitted - start) / 1e6f)
                .setReadBackMilliseconds((end - submitted) / 1e6f)
                .setRenderScale((float) share);
        if (!isUntypical && !isHeld) {
            budget.forDrawing(times.getStepMilliseconds()).ifPresent(it -> scale.note((end - start) / 1e6, it));
        }
        // The full picture holds the render thread, so the dearer it is the surer it must be that nothing will move.
        long fullNanos = isUntypical ? 0 : (long) ((end - start) / (share * share));
        settleNanos = isPlaying ? SECOND_NANOS : Math.min(SECOND_NANOS, Math.max(SETTLE_NANOS, fullNanos));
        shown = describe(playback, drawn, revision)
                .setCodec(pipe.codec())
                .setWidth(pipe.width())
                .setHeight(pipe.height())
                .build();
        shownScale = (float) share;
        pipe.keep();
        encode(shown, times, showsEdit);
    }

    /** Returns false for a frame that an edit has overtaken, which would only hold up the one that shows the edit. */
    private boolean readBack(ResolvePass resolve, int revision) {
        BooleanSupplier isWanted = () -> !hasShown(revision) || !link.hasDocumentWaiting();
        return pipe.readBack(resolve, isBetweenEdits(revision) ? BANDS_BETWEEN_EDITS : 1, isWanted)
                && isWanted.getAsBoolean();
    }

    private static Picture.Builder describe(Playback playback, View drawn, int revision) {
        return Picture.newBuilder()
                .setRevision(revision)
                .setTimeSeconds(playback.seconds())
                .setCamera(Wire.camera(drawn.camera()));
    }

    /** Does what a picture that is up to date may still owe: a keyframe for a newcomer, and then its lossless form. */
    void finish(Playback playback, Pulse pulse) {
        if (shown == null || sent >= allowed) {
            return;
        }
        if (owesKeyframe) {
            if (framesInEncoder.get() == 0) {
                encode(shown, StageTimes.newBuilder().setRenderScale(shownScale), false);
            }
        } else if (lossless != null && lossless.isDone()) {
            StreamPicture.Builder message = StreamPicture.newBuilder()
                    .setStream(view.getStream())
                    .setNumber(++sent)
                    .setPicture(lossless.join());
            // In its turn, behind any video frame.
            encoding.execute(() -> link.send(FromWorker.newBuilder().setStreamPicture(message)));
            lossless = null;
            isSettled = true;
        } else if (waitsToSettle() && System.nanoTime() - changedNanos >= settleNanos) {
            pulse.startLongWork();
            int revision = shown.getRevision();
            lossless = GlContext.current()
                    .whileWanted(() -> !link.hasChangeWaiting(), () -> drawInFull(playback, revision))
                    .orElse(null);
            if (lossless != null) {
                var unused = lossless.whenComplete((picture, fault) -> link.nudge());
            }
        }
    }

    private CompletableFuture<Picture> drawInFull(Playback playback, int revision) {
        long start = System.nanoTime();
        Image8 image = view.getSettledWidth() == 0
                ? Image8.allocate(view.getWidth(), view.getHeight())
                : Image8.allocate(view.getSettledWidth(), view.getSettledHeight());
        Picture.Builder picture;
        try (Canvas canvas = new Canvas(image.width(), image.height())) {
            picture = describe(playback, playback.draw(canvas, Wire.cameraOf(view)), revision);
            playback.resolve().toSrgb(canvas, image);
        }
        long drawn = System.nanoTime();
        return CompletableFuture.supplyAsync(
                () -> picture.setCodec(Codec.CODEC_PNG)
                        .setWidth(image.width())
                        .setHeight(image.height())
                        .setData(UnsafeByteOperations.unsafeWrap(ImageWriter.png(image)))
                        .setStages(StageTimes.newBuilder()
                                .setDrawMilliseconds((drawn - start) / 1e6f)
                                .setEncodeMilliseconds((System.nanoTime() - drawn) / 1e6f)
                                .setRenderScale(1))
                        .build(),
                compressing);
    }

    private void encode(Picture description, StageTimes.Builder times, boolean showsEdit) {
        int stream = view.getStream();
        int number = ++sent;
        long start = System.nanoTime();
        changedNanos = start;
        lossless = null;
        isSettled = false;
        framesInEncoder.incrementAndGet();
        pipe.encode(owesKeyframe, encoded -> {
            Picture picture = description.toBuilder()
                    .setCodec(encoded.codec())
                    .setKeyframe(encoded.keyframe())
                    .setCodecString(encoded.codecString())
                    .setStages(times.setEncodeMilliseconds((System.nanoTime() - start) / 1e6f))
                    .build();
            link.send(stream, number, picture, encoded.data());
            if (showsEdit) {
                restsUntilNanos = System.nanoTime() + COURTESY_NANOS;
            }
            framesInEncoder.decrementAndGet();
            link.nudge();
        });
        owesKeyframe = false;
    }

    @Override
    public void close() {
        pipe.close();
    }
}
