package io.embercast.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.embercast.graph.limits.Limit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessageRateTest {
    private long nanos;
    private final MessageRate rate = new MessageRate(Limit.MESSAGES_PER_SECOND.value(), () -> nanos);

    @Test
    void aDevicesInputAndAcknowledgementsPassForAnHourAndAfterAStall() {
        assertThat(IntStream.range(0, 3600 * 240).allMatch(message -> {
                    nanos += 1_000_000_000 / 240;
                    return rate.admits(200);
                }))
                .isTrue();
        nanos += 30_000_000_000L;
        assertThat(IntStream.range(0, 30 * 240).allMatch(message -> rate.admits(200)))
                .isTrue();
    }

    @Test
    void longMessagesCountAsMany() {
        assertThat(IntStream.range(0, 100)
                        .filter(message -> rate.admits(8 << 20))
                        .count())
                .isEqualTo(19);
    }
}
