package io.embercast.engine.particles;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The kernels of one system for one revision of an effect. They hold no state: that is in a {@link Population}. */
public final class ParticleSystem {
    private static final int DEATHS = 0;

    private final SystemPlan plan;
    private final Layout layout;
    private final long firstStep;
    private final List<String> channels;
    private final List<Schedule> schedules = new ArrayList<>();
    private final List<TrailHistory> trails = new ArrayList<>();
    private final Spawner spawner;
    private final Shader update;
    private final Program countMarks;
    private final Program compact;
    private final Program settle;

    ParticleSystem(SystemPlan plan, ShaderKit kit, int stepsPerSecond) {
        this.plan = plan;
        layout = Layout.of(plan);
        requireFit(plan, Layout.BANK_BYTES, kit);
        channels = List.copyOf(plan.marks().keySet());
        float preWarmSeconds = 0;
        for (Map.Entry<String, Emitter> entry : plan.emitters().entrySet()) {
            if (entry.getValue() instanceof Emitter.PreWarm preWarm) {
                preWarmSeconds = Math.max(preWarmSeconds, Tape.evaluate(preWarm.seconds())[0]);
            } else if (!(entry.getValue() instanceof Emitter.FromParticles)) {
                schedules.add(new Schedule(entry.getKey(), entry.getValue(), kit.tape(), stepsPerSecond));
            }
        }
        firstStep = -Math.round((double) preWarmSeconds * stepsPerSecond);
        for (OutputPlan output : plan.outputs()) {
            if (output.geometry() instanceof OutputPlan.Trail trail) {
                trails.add(new TrailHistory(plan, output.key(), trail, kit, stepsPerSecond));
            }
        }
        spawner = new Spawner(plan, kit, stepsPerSecond);
        update = compileUpdate(kit);
        countMarks = MarkSheet.counter(kit);
        compact = kit.program(ShaderTemplate.beside(ParticleSystem.class, "compact.comp.glsl"));
        settle = kit.program(ShaderTemplate.beside(ParticleSystem.class, "settle.comp.glsl"));
    }

    /** Refuses a capacity for which one buffer would be larger than the driver allows. */
    static void requireFit(SystemPlan plan, int bytesEach, ShaderKit kit) {
        long most = Math.min(kit.gl().maxBufferBytes() / bytesEach, 65535L * 256);
        if (plan.capacity() > most) {
            String cause = String.format(
                    Locale.ROOT,
                    "%,d particles need a buffer of %,d MiB. With %s the most is %,d particles.",
                    plan.capacity(),
                    ((long) plan.capacity() * bytesEach) >> 20,
                    kit.gl().rendererName(),
                    most);
            throw new Fault("over-budget", cause).atInput(plan.node(), "capacity");
        }
    }

    private Shader compileUpdate(ShaderKit kit) {
        ShaderInputs inputs = new ShaderInputs();
        GlslWriter step = new GlslWriter(inputs);
        layout.store(plan.update(), step);
        for (int channel = 0; channel < channels.size(); channel++) {
            step.assign("isMarked[" + channel + "]", requireNonNull(plan.marks().get(channels.get(channel))));
        }
        ShaderTemplate template = ShaderTemplate.beside(ParticleSystem.class, "update.comp.glsl")
                .fill("channels", channels.size())
                .fill("step", step.code());
        return kit.compute(plan.node(), inputs, layout.fill(template, true));
    }

    public SystemPlan plan() {
        return plan;
    }

    Layout layout() {
        return layout;
    }

    /** 0, or earlier with a pre-warm. */
    long firstStep() {
        return firstStep;
    }

    List<TrailHistory> trails() {
        return trails;
    }

    /** The history behind the trail that an output draws. */
    public TrailHistory trailOf(OutputPlan output) {
        return trails.stream()
                .filter(trail -> trail.output().equals(output.key()))
                .findFirst()
                .orElseThrow();
    }

    void seed(Population population) {
        spawner.spawn(new Births(1, 0, 0), population);
    }

    /**
     * One step: move the living, retire the dead, then admit births into the room that this leaves.
     *
     * @param links those that lead from this system or to it
     */
    void step(long step, Population population, List<EventLink.Ends> links) {
        MarkSheet marks = new MarkSheet(population, "marks", channels.size());
        marks.clear();
        marks.bind(population.bind(update.use())).dispatch(population.counters(), Census.PARTICLE_GROUPS_OFFSET);
        marks.count(countMarks, population);
        for (EventLink.Ends ends : links) {
            if (ends.source() == population && !ends.link().isOfBirths()) {
                ends.link()
                        .gatherMarked(ends, marks, channels.indexOf(ends.link().mark()));
            }
        }
        marks.dispatchOver(DEATHS, population.bind(compact.use()));
        population.changeCounters();
        marks.bind(population.bind(settle.use())).dispatch(1, 1, 1);

        if (step >= firstStep) {
            for (Schedule schedule : schedules) {
                schedule.births(
                        step - firstStep, population.emitterStates(), births -> spawner.spawn(births, population));
            }
        }
        for (EventLink.Ends ends : links) {
            if (ends.target() == population) {
                spawner.spawn(ends);
            }
        }
        for (EventLink.Ends ends : links) {
            if (ends.source() == population && ends.link().isOfBirths()) {
                ends.link().gatherBirths(ends, marks);
            }
        }
        trails.forEach(trail -> trail.record(step, population));
    }
}
