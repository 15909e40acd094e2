package io.embercast.engine.particles;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.state.LastFrames;
import io.embercast.engine.state.Snapshot;
import io.embercast.graph.input.Senses;
import io.embercast.graph.memory.Memory;
import io.embercast.graph.problems.Problem;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** An effect's particles and signals at the end of one step. They live on when an edit replaces the kernels. */
public final class ParticleWorld implements AutoCloseable {
    private static final String MEMORY = "memory";

    private final Map<String, Population> populations = new HashMap<>();
    private final Senses senses = new Senses();
    private final LastFrames lastFrames = new LastFrames();
    private ParticleKernels kernels;
    private List<EventLink.Ends> links = List.of();
    private Memory memory;
    private long step;

    public ParticleWorld(ParticleKernels kernels) {
        this.kernels = kernels;
        memory = new Memory(kernels.cells());
        restart();
    }

    /** The last finished step. At the start it is the one before the first. */
    public long step() {
        return step;
    }

    public Population population(String system) {
        return requireNonNull(populations.get(system));
    }

    /** Whether no particle is alive. */
    public boolean isEmpty() {
        return populations.values().stream().allMatch(it -> it.census().alive() == 0);
    }

    public Memory memory() {
        return memory;
    }

    public LastFrames lastFrames() {
        return lastFrames;
    }

    public Senses senses() {
        return senses;
    }

    public void restart() {
        try (Snapshot nothing = new Snapshot(kernels.firstStep() - 1)) {
            restore(nothing);
        }
    }

    /** Takes the next step, for which the tape must have been run. */
    public void advance() {
        step++;
        for (ParticleSystem system : kernels.systems()) {
            system.step(step, population(system.plan().node()), links);
        }
    }

    /** Gives each system a particle, for a world that is only there to have all its shaders run once. */
    public void seed() {
        kernels.systems().forEach(system -> system.seed(population(system.plan().node())));
    }

    /** Moves the clock of a world that has no systems. */
    public void skipTo(long target) {
        step = target;
    }

    /** For an edit, which may have mended a system that was full. */
    public void forgetOverflow() {
        populations.values().forEach(it -> it.changeCounters().zero(Census.OVERFLOW_OFFSET, Integer.BYTES));
    }

    /** Carries on under new kernels. A system keeps its particles, and an attribute that is new gets its default. */
    public void adopt(ParticleKernels next) {
        ParticleKernels previous = kernels;
        kernels = next;
        ByteBuffer remembered = memory.save();
        memory = new Memory(next.cells());
        memory.restore(remembered);
        for (ParticleSystem system : next.systems()) {
            String name = system.plan().node();
            Population old = populations.get(name);
            if (old == null || !fits(old, system, 0)) {
                try (Snapshot snapshot = new Snapshot(step)) {
                    PopulationCopy copy = new PopulationCopy(snapshot, name);
                    Optional.ofNullable(old).ifPresent(copy::save);
                    restore(copy, system);
                }
            } else if (!previous.system(name)
                    .plan()
                    .emitters()
                    .keySet()
                    .equals(system.plan().emitters().keySet())) {
                old.freeScratch();
            }
        }
        tidy();
    }

    public Snapshot save() {
        Snapshot snapshot = new Snapshot(step);
        populations.forEach((name, population) -> new PopulationCopy(snapshot, name).save(population));
        ByteBuffer remembered = memory.save();
        snapshot.add(MEMORY, remembered.remaining()).put(remembered);
        lastFrames.saveIn(snapshot);
        return snapshot;
    }

    public void restore(Snapshot snapshot) {
        step = snapshot.step();
        snapshot.find(MEMORY).ifPresentOrElse(memory::restore, memory::forget);
        kernels.systems()
                .forEach(system ->
                        restore(new PopulationCopy(snapshot, system.plan().node()), system));
        tidy();
        lastFrames.restore(snapshot);
    }

    private void restore(PopulationCopy copy, ParticleSystem system) {
        String name = system.plan().node();
        Population old = populations.get(name);
        int slots = Math.max(system.plan().capacity(), copy.slotsUsed());
        if (old == null || !fits(old, system, slots) || old.slots() > 2L * slots) {
            Optional.ofNullable(old).ifPresent(Population::close);
            populations.put(name, new Population(system.layout(), slots));
        }
        copy.restore(population(name), system);
    }

    private static boolean fits(Population population, ParticleSystem system, int slots) {
        return population.layout().equals(system.layout())
                && population.slots() >= Math.max(slots, system.plan().capacity());
    }

    /** Frees what the kernels no longer use, and starts the trails that they newly do. */
    private void tidy() {
        lastFrames.keepOnly(kernels.lastFrames());
        Set<String> names =
                kernels.systems().stream().map(it -> it.plan().node()).collect(Collectors.toSet());
        closeOthers(populations, names, Population::close);
        for (ParticleSystem system : kernels.systems()) {
            Population population = population(system.plan().node());
            Set<String> keys = system.trails().stream().map(TrailHistory::key).collect(Collectors.toSet());
            closeOthers(population.histories(), keys, Buffer::close);
            system.trails().stream()
                    .filter(trail -> !population.histories().containsKey(trail.key()))
                    .forEach(trail -> trail.record(step, population));
        }
        links = kernels.links().stream()
                .map(link -> new EventLink.Ends(link, population(link.source()), population(link.target())))
                .toList();
    }

    private static <T> void closeOthers(Map<String, T> map, Set<String> kept, Consumer<T> close) {
        map.entrySet().stream()
                .filter(it -> !kept.contains(it.getKey()))
                .map(Map.Entry::getValue)
                .forEach(close);
        map.keySet().retainAll(kept);
    }

    /** A warning for each system that has dropped births since the last edit or restart. */
    public List<Problem> problems() {
        return kernels.systems().stream()
                .map(ParticleSystem::plan)
                .filter(plan -> population(plan.node()).census().hasOverflowed())
                .map(plan -> Problem.atInput(
                        "capacity-reached",
                        plan.node(),
                        "capacity",
                        0,
                        "all " + plan.capacity() + " places were taken, so some particles were not born."))
                .toList();
    }

    @Override
    public void close() {
        closeOthers(populations, Set.of(), Population::close);
        lastFrames.close();
    }
}
