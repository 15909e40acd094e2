package io.embercast.server.live;

import io.embercast.protocol.v1.Sample;
import io.embercast.protocol.v1.ServerMessage;
import io.embercast.server.problems.Refusal;
import io.embercast.server.rooms.Room;
import io.embercast.server.sessions.Role;
import io.embercast.server.streams.Client;
import io.embercast.server.streams.Showing;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/** A listener without a socket: the samples of some formulas, for as long as someone subscribes. */
public final class SampleStream implements Client {
    private static final int MAX_WAITING = 10_000;

    private final Sinks.Many<Sample> samples =
            Sinks.many().unicast().onBackpressureBuffer(new LinkedBlockingQueue<>(MAX_WAITING));

    private SampleStream() {}

    public static Flux<Sample> of(Room room, List<String> formulas) {
        new Admission(Role.VIEW).ofJoining(room.viewers()).ifPresent(full -> {
            throw new Refusal(Refusal.Kind.UNAVAILABLE, "session-full", String.valueOf(full.getReason()));
        });
        return Flux.using(
                SampleStream::new,
                stream -> {
                    room.join(stream);
                    room.listen(stream, formulas);
                    return stream.samples.asFlux();
                },
                room::leave);
    }

    /** One who does not read is dropped. */
    @Override
    public synchronized void send(ServerMessage message) {
        for (Sample sample : message.getSamples().getSamplesList()) {
            if (samples.tryEmitNext(sample).isFailure()) {
                samples.tryEmitComplete();
            }
        }
    }

    /** It has no view, so it gets no frames. */
    @Override
    public void show(int sequence, Showing showing, float transferMilliseconds) {}

    @Override
    public boolean isBackedUp() {
        return false;
    }

    @Override
    public Duration roundTrip() {
        return Duration.ZERO;
    }

    @Override
    public synchronized void sessionDeleted() {
        samples.tryEmitComplete();
    }
}
