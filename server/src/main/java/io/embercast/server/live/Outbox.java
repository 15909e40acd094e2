package io.embercast.server.live;

import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.StageTimes;
import io.embercast.server.streams.Client;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.springframework.web.reactive.socket.CloseStatus;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** The messages that wait for one client's socket. A client that lets too many pile up is dropped. */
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

    private final Sinks.Many<Waiting> queue = Sinks.many().unicast().onBackpressureBuffer();
    private final Sinks.One<CloseStatus> closing = Sinks.one();
    private final AtomicLong waitingBytes = new AtomicLong();
    private final Deque<Duration> recentTrips = new ArrayDeque<>();
    private volatile Duration roundTrip = Duration.ZERO;

    /** Writes one message at a time until the server wants the socket closed, and then gives the reason. */
    Mono<CloseStatus> drainTo(Function<ServerMessage, Mono<Void>> write) {
        Mono<CloseStatus> writing = queue.asFlux()
                .concatMap(next ->
                        write.apply(next.stamped()).doOnSuccess(done -> waitingBytes.addAndGet(-cost(next.message()))))
                .then(Mono.never());
        return Mono.firstWithSignal(closing.asMono(), writing);
    }

    @Override
    public synchronized void send(ServerMessage message) {
        if (waitingBytes.addAndGet(cost(message)) > MAX_WAITING_BYTES) {
            closing.tryEmitValue(TOO_SLOW);
        } else {
            queue.tryEmitNext(new Waiting(message, System.nanoTime()));
        }
    }

    @Override
    public boolean isBackedUp() {
        return waitingBytes.get() > 0;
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
    public synchronized void sessionDeleted() {
        closing.tryEmitValue(SESSION_DELETED);
    }

    synchronized void close(CloseStatus reason) {
        closing.tryEmitValue(reason);
    }

    private static long cost(ServerMessage message) {
        return (long) message.getSerializedSize() + OVERHEAD_BYTES;
    }

    private record Waiting(ServerMessage message, long sinceNanos) {
        /** A frame is told how long it was held. */
        ServerMessage stamped() {
            if (!message.getFrame().getPicture().hasStages()) {
                return message;
            }
            ServerMessage.Builder copy = message.toBuilder();
            StageTimes.Builder stages =
                    copy.getFrameBuilder().getPictureBuilder().getStagesBuilder();
            stages.setHoldMilliseconds(stages.getHoldMilliseconds() + (System.nanoTime() - sinceNanos) / 1e6f);
            return copy.build();
        }
    }
}
