package io.embercast.engine.particles;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.plan.SystemPlan;

/** A ring of past positions for each particle, in the simulation's space, with one noted every few steps. */
public final class TrailHistory {
    private final String output;
    private final int points;
    private final int strideSteps;
    private final int stepsPerSecond;
    private final Shader record;

    TrailHistory(SystemPlan system, String output, OutputPlan.Trail trail, ShaderKit kit, int stepsPerSecond) {
        this.output = output;
        this.stepsPerSecond = stepsPerSecond;
        points = trail.segments() + 2;
        strideSteps = (int) Math.max(1, Math.ceil((double) trail.seconds() * stepsPerSecond / trail.segments() - 1e-4));
        ParticleSystem.requireFit(system, bytesPerSlot(), kit);
        ShaderTemplate template = ShaderTemplate.beside(TrailHistory.class, "record-trail.comp.glsl");
        record =
                kit.compute(system.node(), new ShaderInputs(), Layout.of(system).fill(template, false));
    }

    String output() {
        return output;
    }

    /** A history with another spacing cannot be carried on, so the spacing is part of the key. */
    String key() {
        return points + "x" + strideSteps + " " + output;
    }

    private int bytesPerSlot() {
        return 3 * Float.BYTES * points;
    }

    Buffer allocate(Population population) {
        return population
                .histories()
                .computeIfAbsent(key(), unused -> new Buffer((long) bytesPerSlot() * population.slots()));
    }

    /** Notes where particles are, when that is due. The ring of a newborn, and a ring that is new, is filled. */
    void record(long step, Population population) {
        boolean isNew = !population.histories().containsKey(key());
        bind(population.bind(record.use()), population, step)
                .set("fillsAll", isNew)
                .set("isDue", Math.floorMod(step, strideSteps) == 0)
                .dispatch(population.counters(), Census.PARTICLE_GROUPS_OFFSET);
    }

    /** Sets what {@code trail.glsl} declares, for the state after a step. */
    public Program bind(Program program, Population population, long step) {
        return program.set("Trails", allocate(population))
                .setUint("trailPoints", points)
                .setUint("trailNewest", Math.floorMod(Math.floorDiv(step, strideSteps), points))
                .set("trailStrideSeconds", (float) strideSteps / stepsPerSecond)
                .set("trailNewestAgeSeconds", (float) Math.floorMod(step, strideSteps) / stepsPerSecond);
    }
}
