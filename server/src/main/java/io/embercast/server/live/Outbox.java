package io.embercast.server.live;

import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.live.WireMessages.SharedPicture;
import io.embercast.server.streams.Client;
import io.embercast.server.streams.Showing;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.web.reactive.socket.CloseStatus;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * The messages that wait for one client's socket, and are written one at a time. A client that lets too many pile up is
 * dropped. It writes past the socket's own {@code send}, which sets up a queue for each call.
 */
final class Outbox implements Client {
    static final CloseStatus SESSION_DELETED = new CloseStatus(4404, "The session was deleted.");
    static final CloseStatus TOO_SLOW = new CloseStatus(1013, "The client does not read its messages.");
    static final long MAX_WAITING_BYTES = 32 << 20;

    /** Roughly what a message costs in memory beyond its bytes on the wire. */
    private static final int OVERHEAD_BYTES = 256;

    /** Enough that one found no queue, and few enough to notice a longer route. */
    private static final int TRIPS_KEPT = 4;

    /** Beyond this a ping has met a stall. */
    private static final Duration MAX_ROUND_TRIP = Duration.ofSeconds(3);

    private sealed interface Waiting {
        int size();

        ByteBuf take(ByteBufAllocator buffers);

        default void drop() {}
    }

    private record Plain(ServerMessage message) implements Waiting {
        @Override
        public int size() {
            return message.getSerializedSize();
        }

        @Override
        public ByteBuf take(ByteBufAllocator buffers) {
            return WireMessages.bytesOf(message, buffers);
        }
    }

    private record Shown(
            int sequence, SharedPicture picture, float transferMilliseconds, long sinceNanos, LongConsumer onWaited)
            implements Waiting {
        @Override
        public int size() {
            return picture.allButStages().readableBytes();
        }

        @Override
        public ByteBuf take(ByteBufAllocator buffers) {
            long waitNanos = System.nanoTime() - sinceNanos;
            onWaited.accept(waitNanos);
            return picture.frame(sequence, waitNanos / 1e6f, transferMilliseconds, buffers);
        }

        @Override
        public void drop() {
            picture.release();
        }
    }

    private final Channel channel;
    private final Deque<Waiting> queue = new ArrayDeque<>();
    private final Sinks.One<CloseStatus> closing = Sinks.one();
    private final Deque<Duration> recentTrips = new ArrayDeque<>();
    private volatile Duration roundTrip = Duration.ZERO;

    /** With the message that is being written. */
    private long waitingBytes;

    private boolean isClosed;

    Outbox(Channel channel) {
        this.channel = channel;
        var unused = channel.closeFuture().addListener(closed -> dropAll());
    }

    /** Gives the reason, once the server wants the socket closed. */
    Mono<CloseStatus> closing() {
        return closing.asMono();
    }

    @Override
    public void send(ServerMessage message) {
        add(new Plain(message));
    }

    @Override
    public void show(int sequence, Showing showing, float transferMilliseconds) {
        SharedPicture picture = showing.as(SharedPicture.class, it -> SharedPicture.of(it, channel.alloc()));
        LongConsumer onWaited = isBackedUp() ? unused -> {} : showing::noteWait;
        add(new Shown(sequence, picture.retain(), transferMilliseconds, System.nanoTime(), onWaited));
    }

    private synchronized void add(Waiting message) {
        if (waitingBytes + cost(message) > MAX_WAITING_BYTES) {
            close(TOO_SLOW);
        }
        if (isClosed) {
            message.drop();
            return;
        }
        queue.add(message);
        boolean wasIdle = waitingBytes == 0;
        waitingBytes += cost(message);
        if (wasIdle) {
            onChannel(this::write);
        }
    }

    private void write() {
        for (Waiting next = first(); next != null; ) {
            long cost = cost(next);
            ChannelFuture written = channel.writeAndFlush(new BinaryWebSocketFrame(next.take(channel.alloc())));
            if (!written.isDone()) {
                var unused = written.addListener(late -> {
                    if (hasMoreAfter(cost)) {
                        write();
                    }
                });
                return;
            }
            next = hasMoreAfter(cost) ? first() : null;
        }
    }

    private synchronized @Nullable Waiting first() {
        return queue.poll();
    }

    private synchronized boolean hasMoreAfter(long writtenCost) {
        waitingBytes -= writtenCost;
        return waitingBytes > 0;
    }

    private void onChannel(Runnable work) {
        try {
            channel.eventLoop().execute(work);
        } catch (RejectedExecutionException serverIsStopping) {
            dropAll();
        }
    }

    private synchronized void dropAll() {
        isClosed = true;
        queue.forEach(Waiting::drop);
        queue.clear();
    }

    @Override
    public synchronized boolean isBackedUp() {
        return waitingBytes > 0;
    }

    @Override
    public Duration roundTrip() {
        return roundTrip;
    }

    synchronized void measured(Duration trip) {
        if (!trip.isNegative() && trip.compareTo(MAX_ROUND_TRIP) < 0) {
            recentTrips.add(trip);
            if (recentTrips.size() > TRIPS_KEPT) {
                recentTrips.remove();
            }
            roundTrip = Collections.min(recentTrips);
        }
    }

    @Override
    public void sessionDeleted() {
        close(SESSION_DELETED);
    }

    /** After those messages that the socket takes at once. */
    synchronized void close(CloseStatus reason) {
        if (!isClosed) {
            isClosed = true;
            onChannel(() -> {
                dropAll();
                closing.tryEmitValue(reason);
            });
        }
    }

    private static long cost(Waiting message) {
        return (long) message.size() + OVERHEAD_BYTES;
    }
}
