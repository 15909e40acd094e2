package io.embercast.server.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RouteTest {
    /** A ping that was a little slow hides that much of each frame's passage. */
    private static final Duration PING = Duration.ofMillis(85);

    private final Route route = new Route();
    private long nanos;

    /** Frames one at a time, over a round trip of 80 ms. */
    private void pass(int frames, int bytes, int kilobits) {
        for (int i = 0; i < frames; i++) {
            long sent = nanos;
            nanos += 80_000_000 + 8_000_000L * bytes / kilobits;
            route.note(sent, nanos, bytes, PING);
            route.adapt(null, nanos);
        }
    }

    @Test
    void smallFramesJustAfterAFallProveNoRoom() {
        pass(2, 40_000, 1000);
        assertThat(route.tier()).isEqualTo(Tier.KILOBITS_630);

        pass(40, 1100, 1000);
        assertThat(route.tier()).isEqualTo(Tier.KILOBITS_630);

        pass(12, 2600, 20_000);
        assertThat(Tier.KILOBITS_630.isBelow(route.tier())).isTrue();
    }
}
