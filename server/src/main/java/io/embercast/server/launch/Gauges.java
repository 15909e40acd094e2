package io.embercast.server.launch;

import io.embercast.server.replicas.Placement;
import io.embercast.server.rooms.Room;
import io.embercast.server.sessions.Session;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** The state of a server, as numbers for Prometheus. */
record Gauges(Core core, int capacity) implements MeterBinder {
    @Override
    public void bindTo(MeterRegistry registry) {
        add(registry, "sessions.hosted", "Sessions in this server's memory", () -> sum(room -> 1));
        add(registry, "sessions.live", "Sessions that have a worker", this::live);
        add(registry, "sessions.waiting", "Sessions that are watched and have no worker", this::waiting);
        add(registry, "sessions.capacity", "How many sessions may be live", () -> capacity);
        add(
                registry,
                "sessions.load",
                "Live and waiting sessions, as a share of the capacity",
                () -> (double) (live() + waiting()) / capacity);
        add(registry, "viewers", "Live sockets of the hosted sessions", () -> sum(Room::viewers));
        add(
                registry,
                "workers",
                "Worker processes, spares included",
                () -> ProcessHandle.current().children().count());
        // Were it to appear only at the first loss, Prometheus would see no rise.
        registry.counter("embercast.workers.lost");
        add(registry, "renderer.software", "1 if the processor draws, for want of a GPU", this::software);
        add(
                registry,
                "database.up",
                "1 if the database answers",
                () -> core.database().answers() ? 1 : 0);
        add(
                registry,
                "runs.unfinished",
                "Exports and test runs that wait or are under way, on all replicas",
                () -> core.database().answers() ? core.runs().unfinished() : Double.NaN);
        Placement placement = core.placement();
        if (placement != null) {
            add(registry, "replicas", "Replicas whose leases hold", placement.roster()::countAlive);
        }
    }

    private static void add(MeterRegistry registry, String name, String description, Supplier<Number> value) {
        Gauge.builder("embercast." + name, value).description(description).register(registry);
    }

    private int live() {
        return sum(room -> room.holdsWorker() ? 1 : 0);
    }

    private int waiting() {
        return sum(room -> room.waitsForWorker() ? 1 : 0);
    }

    private double software() {
        return core.workers()
                .renderer()
                .map(renderer -> renderer.getSoftware() ? 1.0 : 0.0)
                .orElse(Double.NaN);
    }

    private int sum(ToIntFunction<Room> count) {
        return core.sessions().hosted().stream()
                .map(Session::room)
                .mapToInt(count)
                .sum();
    }
}
