package io.embercast.server.streams;

import com.google.protobuf.ByteString;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.Piece;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One client's progress through its frames: what it has not acknowledged, and whether it keeps up. */
final class Viewer {
    private static final int MIN_WINDOW_FRAMES = 2;
    private static final int MAX_WINDOW_FRAMES = 8;
    /** Frames without a limit are large, and a window for more of them would take too long to drain when the rate falls. */
    private static final int USUAL_FRAMES_PER_SECOND = 30;
    /** How far beyond its window a viewer may be carried by quicker ones, so that jitter splits no stream. */
    private static final int SLACK_FRAMES = 3;
    /** Nothing more is drawn for a viewer while a frame is this much later than the round trip. */
    private static final Duration MAX_QUEUE = Duration.ofMillis(100);

    private static final Duration ACK_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration FIRST_PROBATION = Duration.ofSeconds(2);
    /** Timeouts and probations double each time, up to 16 times the first. */
    private static final int MAX_DOUBLINGS = 4;

    private static final Duration PROMPT_ACK = Duration.ofMillis(70);

    private static final double PIECE_SECONDS = 0.025;
    private static final int FIRST_PIECE_BYTES = 16_000;
    private static final int MIN_PIECE_BYTES = 2000;
    private static final int MAX_PIECE_BYTES = 256_000;
    /** A newcomer who would wait longer for the lossless picture is given a video frame first. */
    private static final double MAX_BLANK_SECONDS = 0.5;

    private record Sent(int sequence, long atNanos, int bytes, LongSupplier handOutNanos) {}

    private final Client client;
    private final Route route = new Route();
    private final Deque<Sent> awaited = new ArrayDeque<>();
    /** Frames that hold nothing up any more. On a very slow network they are all there is to measure it by. */
    private final Deque<Sent> givenUp = new ArrayDeque<>();

    private int framesPerSecond = USUAL_FRAMES_PER_SECOND;
    private int sequence;
    private boolean takesPieces;
    private boolean needsKeyframe;
    private boolean needsSettled;
    private int settledBytesSent;
    private int timeoutsInARow;

    private boolean behind;
    private int falls;
    private long lastLateNanos;

    Viewer(Client client) {
        this.client = client;
    }

    Route route() {
        return route;
    }

    void takePieces(boolean takes) {
        takesPieces = takes;
    }

    /** Makes its window long enough for the frames of a stream that has a budget, or for null of one that has none. */
    void expect(Tier.@Nullable Budget budget) {
        framesPerSecond = Math.max(USUAL_FRAMES_PER_SECOND, budget == null ? 0 : budget.framesPerSecond());
    }

    /** How many more frames may be drawn for this viewer now. */
    int credit(long nowNanos) {
        Sent oldest = awaited.peek();
        boolean isQueued = oldest != null
                && nowNanos - oldest.atNanos
                        > client.roundTrip().plus(MAX_QUEUE).toNanos();
        return isQueued ? 0 : Math.max(0, window() - awaited.size());
    }

    /** Whether it can take one more frame that was drawn for someone else. */
    boolean hasRoom() {
        return awaited.size() < window() + SLACK_FRAMES;
    }

    private int window() {
        if (timeoutsInARow > 0) {
            return 1;
        }
        return (int) Math.min(
                MAX_WINDOW_FRAMES, MIN_WINDOW_FRAMES + client.roundTrip().toMillis() / (1000 / framesPerSecond));
    }

    boolean needsKeyframe() {
        return needsKeyframe;
    }

    void awaitKeyframe() {
        needsKeyframe = true;
        awaitSettled();
    }

    void awaitSettled() {
        needsSettled = true;
        settledBytesSent = 0;
    }

    /** Gives up on the frames that are under way, and starts again from a keyframe. */
    void startOver() {
        while (!awaited.isEmpty()) {
            givenUp.add(awaited.remove());
            if (givenUp.size() > MAX_WINDOW_FRAMES) {
                givenUp.remove();
            }
        }
        awaitKeyframe();
    }

    /** Sends the picture, unless the viewer could not decode it. */
    void show(Showing showing, long nowNanos) {
        if (needsKeyframe && !showing.picture().getKeyframe()) {
            return;
        }
        needsKeyframe = false;
        send(showing, nowNanos);
    }

    /** Sends as much of the lossless picture as there is room for. Pieces let the next video frame pass the rest. */
    void showSettled(Picture picture, long nowNanos) {
        ByteString whole = picture.getData();
        while (needsSettled && credit(nowNanos) > 0) {
            int start = settledBytesSent;
            settledBytesSent = takesPieces ? Math.min(whole.size(), start + pieceBytes()) : whole.size();
            needsSettled = settledBytesSent < whole.size();
            Picture.Builder piece = picture.toBuilder().setData(whole.substring(start, settledBytesSent));
            if (start > 0 || needsSettled) {
                piece.setPiece(Piece.newBuilder().setOffset(start).setTotalBytes(whole.size()));
            }
            try (var showing = new Showing(piece.build())) {
                send(showing, nowNanos);
            }
        }
    }

    private int pieceBytes() {
        double bytes = route.bitsPerSecond() == 0 ? FIRST_PIECE_BYTES : PIECE_SECONDS * route.bitsPerSecond() / 8;
        return (int) Math.max(MIN_PIECE_BYTES, Math.min(MAX_PIECE_BYTES, bytes));
    }

    /** Whether it has nothing of its stream to look at until this picture is there, and that is far off. */
    boolean waitsLongFor(Picture settled) {
        double bitsLeft = 8.0 * (settled.getData().size() - settledBytesSent);
        return needsKeyframe && bitsLeft > MAX_BLANK_SECONDS * route.bitsPerSecond();
    }

    private void send(Showing showing, long nowNanos) {
        awaited.add(new Sent(++sequence, nowNanos, showing.picture().getData().size(), showing.handOutNanos()));
        client.show(sequence, showing, (float) (1000 * route.delaySeconds()));
    }

    /** @param heldNanos how long the client had the frame before it said so */
    void acknowledge(int through, long heldNanos, long nowNanos) {
        Duration roundTrip = client.roundTrip();
        Sent last = null;
        long bytes = 0;
        while (!givenUp.isEmpty() && givenUp.element().sequence <= through) {
            last = givenUp.remove();
            bytes += last.bytes;
        }
        while (!awaited.isEmpty() && awaited.element().sequence <= through) {
            last = awaited.remove();
            bytes += last.bytes;
            if (nowNanos - last.atNanos > roundTrip.plus(PROMPT_ACK).toNanos()) {
                lastLateNanos = nowNanos;
            }
            timeoutsInARow = 0;
        }
        if (last != null) {
            // Neither the client's time nor the server's is the network's.
            long ownNanos = Math.max(0, Math.min(heldNanos, nowNanos - last.atNanos)) + last.handOutNanos.getAsLong();
            long arrivalNanos = nowNanos - Math.min(ownNanos, nowNanos - last.atNanos);
            route.note(last.atNanos, arrivalNanos, bytes, roundTrip);
        }
    }

    /** Starts over if an acknowledgement is overdue, and says whether it did. */
    boolean timeOut(long nowNanos) {
        Sent oldest = awaited.peek();
        // A frame for a socket that is not draining would only be one more to hold, and to fast-forward through.
        if (oldest == null || nowNanos - oldest.atNanos < doubled(ACK_TIMEOUT, timeoutsInARow) || client.isBackedUp()) {
            return false;
        }
        timeoutsInARow++;
        lastLateNanos = nowNanos;
        startOver();
        return true;
    }

    /** True while this viewer must stay out of the streams of those who keep up. */
    boolean isBehind() {
        return behind;
    }

    void fallBehind(long nowNanos) {
        falls += behind ? 0 : 1;
        behind = true;
        lastLateNanos = nowNanos;
    }

    /** Ends the viewer's time apart once it has been prompt for long enough, and says whether it did. */
    boolean catchUp(long nowNanos) {
        // Each return costs the others a keyframe, so one who keeps falling waits longer each time.
        if (!behind || nowNanos - lastLateNanos < doubled(FIRST_PROBATION, falls - 1)) {
            return false;
        }
        behind = false;
        return true;
    }

    private static long doubled(Duration first, int times) {
        return first.toNanos() << Math.min(times, MAX_DOUBLINGS);
    }
}
