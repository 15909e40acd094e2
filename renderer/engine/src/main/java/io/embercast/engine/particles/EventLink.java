package io.embercast.engine.particles;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.SystemPlan;

/** Carries the events of one system's particles to an emitter of another, in the source's order of birth, on the GPU. */
final class EventLink {
    static final int HEADER_BYTES = 16;
    static final int EVENT_BYTES = 64;

    /** A link with the memory at both of its ends. */
    record Ends(EventLink link, Population source, Population target) {
        /** More events than this could not all be born. */
        int room() {
            return Math.max(1, Math.min(source.slots(), target.slots()));
        }

        Buffer events() {
            return target.scratch("events " + link.key, HEADER_BYTES + (long) EVENT_BYTES * room());
        }
    }

    private final String key;
    private final Emitter.FromParticles emitter;
    private final String target;
    private final Tape.Slot count;
    private final Shader gather;

    EventLink(String key, Emitter.FromParticles emitter, SystemPlan source, SystemPlan target, ShaderKit kit) {
        this.key = key;
        this.emitter = emitter;
        this.target = target.node();
        ParticleSystem.requireFit(source.capacity() < target.capacity() ? source : target, EVENT_BYTES + 1, kit);
        count = kit.tape().add(emitter.count());
        ShaderInputs inputs = new ShaderInputs();
        GlslWriter describe = new GlslWriter(inputs);
        source.handedOn()
                .forEach((variable, value) -> describe.assign(
                        variable.type().glsl() + " " + ((Term.Variable) variable.term()).glslName(), value));
        ShaderTemplate template =
                ShaderTemplate.beside(EventLink.class, "gather.comp.glsl").fill("describe", describe.code());
        gather = kit.compute(source.node(), inputs, Layout.of(source).fill(template, false));
    }

    String source() {
        return emitter.source();
    }

    String target() {
        return target;
    }

    String mark() {
        return emitter.mark();
    }

    boolean isOfBirths() {
        return emitter.mark().equals(SystemPlan.BIRTH);
    }

    Births birthsPerEvent() {
        int births = Births.countOf(count.get());
        float spacing = emitter.isSpread() ? 1f / Math.max(1, births) : 0;
        return new Births(births, emitter.isSpread() ? 1 - spacing / 2 : 0, spacing);
    }

    /** Runs before the dead leave the list, and before a birth can take a dead particle's slot. */
    void gatherMarked(Ends ends, MarkSheet marks, int channel) {
        marks.dispatchOver(channel, use(ends));
    }

    void gatherBirths(Ends ends, MarkSheet marks) {
        marks.bind(use(ends)).dispatch(ends.source.counters(), Census.WORD_GROUPS_OFFSET);
    }

    private Program use(Ends ends) {
        Buffer events = ends.events();
        return ends.source
                .bind(gather.use())
                .set("Events", events)
                .setUint("eventRoom", ends.room())
                .set("isOfBirths", isOfBirths());
    }
}
