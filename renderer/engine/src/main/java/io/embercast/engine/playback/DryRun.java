package io.embercast.engine.playback;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.particles.ParticleReader;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.particles.Population;
import io.embercast.engine.view.Bounds;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.SystemPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3f;

/** Finds where an effect's content is, for an effect that has no camera, by running its start with no input. */
final class DryRun {
    private static final double SECONDS = 2;
    private static final int LOOKS = 8;
    private static final int SAMPLES_PER_LOOK = 1000;
    /** This share of the particles may leave the frame on each side, so that a few strays do not shrink the rest. */
    private static final double STRAYS = 0.005;

    private DryRun() {}

    static Bounds boundsOf(Revision revision, Runnable stillWorking) {
        Bounds bounds = new Bounds();
        Map<String, ParticleReader> readers = new HashMap<>();
        Map<String, List<ParticleReader.Particle>> seen = new HashMap<>();
        for (SystemPlan system : revision.plan().systems()) {
            if (!system.outputs().isEmpty() || !system.models().isEmpty()) {
                readers.put(
                        system.node(),
                        new ParticleReader(system, List.of(Attribute.POSITION, Attribute.SIZE), revision.kit()));
                seen.put(system.node(), new ArrayList<>());
            }
        }
        try (ParticleWorld world = new ParticleWorld(revision.kernels())) {
            revision.setMoment(0, 0, world);
            revision.scenery().corners().forEach(bounds::include);
            for (int look = 0; look <= LOOKS && !readers.isEmpty(); look++) {
                while (world.step() < revision.stepAt(SECONDS * look / LOOKS)) {
                    revision.step(world);
                    stillWorking.run();
                }
                readers.forEach((system, reader) -> {
                    Population population = world.population(system);
                    int stride = population.census().listed() / SAMPLES_PER_LOOK + 1;
                    requireNonNull(seen.get(system)).addAll(reader.read(population, SAMPLES_PER_LOOK, stride));
                });
            }
        }
        seen.values().stream().filter(particles -> !particles.isEmpty()).forEach(particles -> {
            bounds.include(corner(particles, -1));
            bounds.include(corner(particles, 1));
        });
        return bounds;
    }

    private static Vector3f corner(List<ParticleReader.Particle> particles, int side) {
        Vector3f corner = new Vector3f();
        for (int i = 0; i < 3; i++) {
            int axis = i;
            double[] reaches = particles.stream()
                    .mapToDouble(
                            it -> side * it.get(Attribute.POSITION)[axis] + Math.abs(it.get(Attribute.SIZE)[0]) / 2)
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double reach =
                    reaches.length == 0 ? Double.NaN : reaches[reaches.length - 1 - (int) (STRAYS * reaches.length)];
            corner.setComponent(axis, (float) (side * reach));
        }
        return corner;
    }
}
