package io.embercast.server.rooms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.embercast.protocol.v1.DeviceReport;
import io.embercast.server.problems.Refusal;
import io.embercast.server.testing.RecordingClient;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConnectedDevicesTest {
    private final RecordingClient first = new RecordingClient();
    private final RecordingClient second = new RecordingClient();
    private Duration now = Duration.ZERO;
    private final ConnectedDevices devices = new ConnectedDevices(() -> now.toNanos());

    private static DeviceReport.Builder named(String name) {
        return DeviceReport.newBuilder().setName(name);
    }

    private List<String> listed() {
        return devices.list().stream()
                .map(it -> it.id() + " " + it.report().getName())
                .toList();
    }

    @Test
    void aDeviceIsListedUntilItLeavesOrFallsSilent() {
        devices.take(first, named("one").build());
        now = Duration.ofSeconds(4);
        devices.take(second, named("two").build());
        assertThat(listed()).containsExactly("1 one", "2 two");

        now = Duration.ofSeconds(6);
        assertThat(listed()).containsExactly("2 two");

        devices.take(first, named("back").build());
        devices.leave(second);
        assertThat(listed()).containsExactly("1 back");
    }

    @Test
    void aWrongReportChangesNothing() {
        devices.take(first, named("one").build());
        for (var wrong : List.of(
                named("x".repeat(65)),
                named("").setWidth(-1),
                named("").setFramesPerSecond(Float.NaN),
                named("").setLatencyMilliseconds(-1))) {
            assertThatThrownBy(() -> devices.take(first, wrong.build())).isInstanceOf(Refusal.class);
        }
        assertThat(listed()).containsExactly("1 one");
    }
}
