package io.embercast.graph.compile;

import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Fault;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Refuses an effect whose particles would not fit the GPU memory that one session may take. */
final class ParticleMemory {
    private static final long BUDGET_BYTES = 2048L << 20;
    /** The birth number, the list of the living (twice), the free slots and a scratch list. */
    private static final int BOOKKEEPING_BYTES = 20;

    private static final int SORTING_BYTES = 20;
    private static final int EVENT_BYTES = 64;

    private ParticleMemory() {}

    static void check(List<SystemPlan> systems) {
        long total = systems.stream().mapToLong(ParticleMemory::bytes).sum();
        if (total > BUDGET_BYTES) {
            SystemPlan largest = Collections.max(systems, Comparator.comparingLong(ParticleMemory::bytes));
            String cause = String.format(
                    Locale.ROOT,
                    "%,d particles of %d bytes each take %,d MiB. The effect's particles would take %,d MiB, "
                            + "and the budget is %,d MiB.",
                    largest.capacity(),
                    bytesPerParticle(largest),
                    bytes(largest) >> 20,
                    total >> 20,
                    BUDGET_BYTES >> 20);
            throw new Fault("over-budget", cause).atInput(largest.node(), "capacity");
        }
    }

    private static long bytes(SystemPlan system) {
        return (long) system.capacity() * bytesPerParticle(system);
    }

    private static int bytesPerParticle(SystemPlan system) {
        int bytes = BOOKKEEPING_BYTES
                + system.stored().stream()
                        .mapToInt(it -> Float.BYTES * it.type().width())
                        .sum();
        for (OutputPlan output : system.outputs()) {
            bytes += output.isSorted() ? SORTING_BYTES : 0;
            bytes += output.geometry() instanceof OutputPlan.Trail trail ? 12 * (trail.segments() + 2) : 0;
        }
        return bytes
                + EVENT_BYTES
                        * (int) system.emitters().values().stream()
                                .filter(Emitter.FromParticles.class::isInstance)
                                .count();
    }
}
