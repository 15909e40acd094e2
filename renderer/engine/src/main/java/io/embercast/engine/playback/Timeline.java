package io.embercast.engine.playback;

import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.state.Checkpoints;
import io.embercast.engine.state.Snapshot;
import io.embercast.engine.view.Bounds;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * The simulation and its place in time. It is exact while it holds what a run from the start would; a live edit ends
 * that, and the next seek restores it. Only exact states become checkpoints.
 */
final class Timeline implements AutoCloseable {
    private static final String FINGERPRINT = "fingerprint";
    private static final String EXACT = "exact";

    private final ParticleWorld world;
    private final Checkpoints checkpoints;
    private final LongConsumer enter;
    private final Supplier<Bounds> framing;
    private Revision revision;
    private boolean isExact = true;

    /**
     * Starts before the first step.
     *
     * @param enter is told of each step before it is taken or restored, and may call {@link #carryOn}
     * @param framing what an effect without a camera shows
     */
    Timeline(Revision revision, long checkpointBudgetBytes, LongConsumer enter, Supplier<Bounds> framing) {
        this.framing = framing;
        this.enter = enter;
        this.revision = revision;
        world = new ParticleWorld(revision.kernels());
        checkpoints = new Checkpoints(checkpointBudgetBytes);
    }

    ParticleWorld world() {
        return world;
    }

    /** Carries on from the present state under another revision. */
    void adopt(Revision next) {
        boolean isOtherSimulation = next.fingerprint() != revision.fingerprint();
        boolean isOtherClock =
                next.plan().scene().stepsPerSecond() != revision.plan().scene().stepsPerSecond();
        revision = next;
        world.adopt(next.kernels());
        if (isOtherSimulation) {
            noteOtherSimulation();
        }
        if (isOtherClock) {
            goBack(0);
        }
    }

    /** Says that a run from the start would no longer lead here. */
    void noteOtherSimulation() {
        world.forgetOverflow();
        checkpoints.close();
        isExact = false;
    }

    /** Carries on under a change that is part of the run, and so leaves it exact. */
    void carryOn(Revision next) {
        revision = next;
        world.adopt(next.kernels());
    }

    /** Says that the steps from this one on would turn out otherwise now. */
    void forgetFrom(long step) {
        checkpoints.dropFrom(step);
        isExact &= world.step() < step;
    }

    /** Goes to the latest exact state from which a step can be reached. */
    void goBack(long target) {
        Optional<Snapshot> checkpoint = checkpoints.latestUpTo(target);
        long from = checkpoint.map(Snapshot::step).orElse(Long.MIN_VALUE);
        if (!isExact || world.step() > target || world.step() < from) {
            enter.accept(from);
            checkpoint.ifPresentOrElse(world::restore, world::restart);
            isExact = true;
        }
    }

    /** Steps on towards a step, at least once, until it is there or is told to stop. */
    boolean runTo(long target, boolean takesEachStep, BooleanSupplier keepGoing) {
        if (!takesEachStep
                && revision.plan().systems().isEmpty()
                && world.memory().isEmpty()
                && !revision.keepsFrames()) {
            enter.accept(target);
            world.skipTo(target);
        }
        int stepsPerSecond = revision.plan().scene().stepsPerSecond();
        while (world.step() < target) {
            revision.keepFrames(world, framing);
            enter.accept(world.step() + 1);
            revision.step(world);
            if (isExact && world.step() >= 0 && checkpoints.isDue(world.step(), stepsPerSecond)) {
                checkpoints.add(world.save(), stepsPerSecond);
            }
            if (!keepGoing.getAsBoolean()) {
                break;
            }
        }
        return world.step() >= target;
    }

    Snapshot save() {
        Snapshot snapshot = world.save();
        snapshot.add(FINGERPRINT, Long.BYTES).putLong(revision.fingerprint());
        snapshot.add(EXACT, 1).put((byte) (isExact ? 1 : 0));
        return snapshot;
    }

    boolean isOfThisSimulation(Snapshot saved) {
        return saved.get(FINGERPRINT).getLong() == revision.fingerprint();
    }

    void restore(Snapshot saved) {
        enter.accept(saved.step());
        world.restore(saved);
        isExact = isOfThisSimulation(saved) && saved.get(EXACT).get() != 0;
    }

    @Override
    public void close() {
        checkpoints.close();
        world.close();
    }
}
