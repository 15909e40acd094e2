package io.embercast.engine.particles;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.SystemPlan;

/** Gives birth to particles: one thread grants as many as there is room for, then a thread for each runs the blocks. */
final class Spawner {
    private final int capacity;
    private final float stepSeconds;
    private final Program admit;
    private final Shader spawn;

    Spawner(SystemPlan plan, ShaderKit kit, int stepsPerSecond) {
        capacity = plan.capacity();
        stepSeconds = 1f / stepsPerSecond;
        admit = kit.program(ShaderTemplate.beside(Spawner.class, "admit.comp.glsl"));
        ShaderInputs inputs = new ShaderInputs();
        GlslWriter birth = new GlslWriter(inputs);
        Layout layout = Layout.of(plan);
        layout.store(plan.spawn(), birth);
        birth.assign("float isDead", plan.stillborn());
        ShaderTemplate template =
                ShaderTemplate.beside(Spawner.class, "spawn.comp.glsl").fill("birth", birth.code());
        spawn = kit.compute(plan.node(), inputs, layout.fill(template, true));
    }

    void spawn(Births births, Population population) {
        run(births, population, population.scratch("no events", EventLink.HEADER_BYTES + EventLink.EVENT_BYTES), false);
    }

    /** The births that the events of another system cause. */
    void spawn(EventLink.Ends ends) {
        Buffer events = ends.events();
        run(ends.link().birthsPerEvent(), ends.target(), events, true);
        events.zero(0, EventLink.HEADER_BYTES);
    }

    private void run(Births births, Population population, Buffer events, boolean isPerEvent) {
        if (births.count() == 0) {
            return;
        }
        Buffer counters = population.changeCounters();
        population
                .bind(admit.use())
                .set("Events", events)
                .set("isPerEvent", isPerEvent)
                .setUint("birthsWanted", births.count())
                .setUint("capacity", capacity)
                .dispatch(1, 1, 1);
        population
                .bind(spawn.use())
                .set("Events", events)
                .set("isPerEvent", isPerEvent)
                .setUint("birthsWanted", births.count())
                .set("firstAgeSteps", births.firstAgeSteps())
                .set("spacingSteps", births.spacingSteps())
                .set("stepSeconds", stepSeconds)
                .dispatch(counters, Census.BIRTH_GROUPS_OFFSET);
    }
}
