package io.embercast.server.streams;

import io.embercast.protocol.v1.Frame;
import io.embercast.protocol.v1.Picture;
import io.embercast.protocol.v1.ServerMessage;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** One client's progress through its frames: what it has not acknowledged, and whether it keeps up. */
final class Viewer {
    private static final int MIN_WINDOW_FRAMES = 2;
    private static final int MAX_WINDOW_FRAMES = 8;
    private static final Duration FRAME_TIME = Duration.ofMillis(33);
    /** How far beyond its window a viewer may be carried by quicker ones, so that jitter splits no stream. */
    private static final int SLACK_FRAMES = 3;

    private static final Duration ACK_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration FIRST_PROBATION = Duration.ofSeconds(2);
    /** Timeouts and probations double each time, up to 16 times the first. */
    private static final int MAX_DOUBLINGS = 4;

    private static final Duration PROMPT_ACK = Duration.ofMillis(70);

    private final Client client;
    /** When each unacknowledged frame was sent. The last is number `sequence`. */
    private final Deque<Long> sentAtNanos = new ArrayDeque<>();

    private int sequence;
    private boolean needsKeyframe;
    private boolean needsSettled;
    private int timeoutsInARow;

    private boolean behind;
    private int falls;
    private long lastLateNanos;

    Viewer(Client client) {
        this.client = client;
    }

    /** How many more frames may be drawn for this viewer now. */
    int credit() {
        return Math.max(0, window() - sentAtNanos.size());
    }

    /** Whether it can take one more frame that was drawn for someone else. */
    boolean hasRoom() {
        return sentAtNanos.size() < window() + SLACK_FRAMES;
    }

    private int window() {
        if (timeoutsInARow > 0) {
            return 1;
        }
        return (int) Math.min(
                MAX_WINDOW_FRAMES, MIN_WINDOW_FRAMES + client.roundTrip().dividedBy(FRAME_TIME));
    }

    boolean needsKeyframe() {
        return needsKeyframe;
    }

    void awaitKeyframe() {
        needsKeyframe = true;
        needsSettled = true;
    }

    void awaitSettled() {
        needsSettled = true;
    }

    /** Gives up on the frames that are under way, and starts again from a keyframe. */
    void startOver() {
        sentAtNanos.clear();
        awaitKeyframe();
    }

    /** Sends the picture, unless the viewer could not decode it. */
    void show(Picture picture, long nowNanos) {
        if (needsKeyframe && !picture.getKeyframe()) {
            return;
        }
        needsKeyframe = false;
        send(picture, nowNanos);
    }

    /** Sends the lossless picture once, as soon as there is room for it. */
    void showSettled(Picture picture, long nowNanos) {
        if (needsSettled && credit() > 0) {
            needsSettled = false;
            send(picture, nowNanos);
        }
    }

    private void send(Picture picture, long nowNanos) {
        sentAtNanos.add(nowNanos);
        var frame = Frame.newBuilder().setSequence(++sequence).setPicture(picture);
        client.send(ServerMessage.newBuilder().setFrame(frame).build());
    }

    void acknowledge(int through, long nowNanos) {
        while (!sentAtNanos.isEmpty() && sentAtNanos.size() > sequence - (long) through) {
            long delayNanos = nowNanos - sentAtNanos.remove();
            if (delayNanos > client.roundTrip().plus(PROMPT_ACK).toNanos()) {
                lastLateNanos = nowNanos;
            }
            timeoutsInARow = 0;
        }
    }

    /** Starts over if an acknowledgement is overdue, and says whether it did. */
    boolean timeOut(long nowNanos) {
        Long oldest = sentAtNanos.peek();
        // A frame for a socket that is not draining would only be one more to hold, and to fast-forward through.
        if (oldest == null || nowNanos - oldest < doubled(ACK_TIMEOUT, timeoutsInARow) || client.isBackedUp()) {
            return false;
        }
        timeoutsInARow++;
        lastLateNanos = nowNanos;
        startOver();
        return true;
    }

    /** True while this viewer must have a stream to itself. */
    boolean isBehind() {
        return behind;
    }

    void fallBehind(long nowNanos) {
        behind = true;
        falls++;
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
