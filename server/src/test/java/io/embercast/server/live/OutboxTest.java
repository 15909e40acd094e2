package io.embercast.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.protocol.v1.ServerMessage;
import io.embercast.protocol.v1.Snapshot;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class OutboxTest {
    private static final ServerMessage MEGABYTE = ServerMessage.newBuilder()
            .setSnapshot(Snapshot.newBuilder().setEffectJson("x".repeat(1 << 20)))
            .build();

    private final Outbox outbox = new Outbox();

    @Test
    void aClientThatReadsMayBeSentAnyAmount() {
        var closing = outbox.drainTo(message -> Mono.empty()).toFuture();
        overfill();
        assertThat(closing).isNotDone();
        assertThat(outbox.isBackedUp()).isFalse();
    }

    @Test
    void aClientThatReadsNothingIsDropped() {
        var closing = outbox.drainTo(message -> Mono.never()).toFuture();
        overfill();
        assertThat(closing).isCompletedWithValue(Outbox.TOO_SLOW);
    }

    private void overfill() {
        for (long sent = 0; sent <= Outbox.MAX_WAITING_BYTES; sent += MEGABYTE.getSerializedSize()) {
            outbox.send(MEGABYTE);
        }
    }
}
