package io.embercast.server.rooms;

import io.embercast.protocol.v1.DeviceReport;
import io.embercast.server.problems.Refusal;
import io.embercast.server.streams.Client;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** The last report of each device in a room. */
public final class ConnectedDevices {
    /** `id` counts from 1 in a session, and lasts for one connection. */
    public record Entry(int id, DeviceReport report, long heardNanos) {}

    /** A phone that leaves the network does not close its socket. */
    private static final Duration LIFE = Duration.ofSeconds(5);

    private static final int MAX_NAME_LENGTH = 64;

    private final Map<Client, Entry> entries = new LinkedHashMap<>();
    private final LongSupplier nanoClock;
    private int lastId;

    ConnectedDevices(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    void take(Client client, DeviceReport report) {
        check(report);
        Entry before = entries.get(client);
        entries.put(client, new Entry(before == null ? ++lastId : before.id, report, nanoClock.getAsLong()));
    }

    void leave(Client client) {
        entries.remove(client);
    }

    List<Entry> list() {
        return entries.values().stream()
                .filter(entry -> nanoClock.getAsLong() - entry.heardNanos < LIFE.toNanos())
                .toList();
    }

    private static void check(DeviceReport report) {
        Stream<Float> figures = Stream.of(
                report.getFramesPerSecond(),
                report.getDecodeMilliseconds(),
                report.getLatencyMilliseconds(),
                report.getBitsPerSecond());
        if (report.getName().length() > MAX_NAME_LENGTH
                || Math.min(report.getWidth(), report.getHeight()) < 0
                || figures.anyMatch(it -> !Float.isFinite(it) || it < 0)) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED,
                    "bad-device-report",
                    "A device's report has a name of at most %d characters, and finite figures of 0 or more."
                            .formatted(MAX_NAME_LENGTH));
        }
    }
}
