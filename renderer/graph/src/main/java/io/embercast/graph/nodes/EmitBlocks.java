package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.SystemPlan;
import java.util.List;
import java.util.Set;

/** The blocks that say when particles are born. */
final class EmitBlocks {
    static final List<NodeType> ALL = List.of(
            node(Kind.EMIT, "emitContinuous", "A steady stream.")
                    .number("rate", 16, "Particles a second.")
                    .range(0, 10000)
                    .emits(call -> new Emitter.Continuous(call.expr("rate"))),
            node(Kind.EMIT, "emitPerStep", "A number of particles in every step, spread over it.")
                    .number("count", 1, "")
                    .emits(call -> new Emitter.Continuous(call.compute("count / deltaTime"))),
            node(Kind.EMIT, "emitPerDistance", "Particles left evenly along the path of a moving system.")
                    .number("rate", 20, "Particles a metre.")
                    .emits(call -> new Emitter.Continuous(call.compute("rate * length(emitter.velocity)"))),
            node(Kind.EMIT, "emitBurst", "Many particles at once: at a time, or on an event.")
                    .whole("count", 100, "For a particle event, so many for each particle.")
                    .number("at", 0, "Seconds. Not used when there is an event.")
                    .optional("on", PortType.EVENT, "Such as rockets.death, or a bool, which fires when it turns true.")
                    .emits(EmitBlocks::burst),
            node(Kind.EMIT, "emitRepeatedBurst", "Bursts at a steady interval.")
                    .whole("count", 100, "Particles in each burst.")
                    .number("interval", 1, "Seconds from one to the next.")
                    .number("at", 0, "Seconds until the first.")
                    .whole("times", 0, "How many bursts. 0 means no end.")
                    .emits(call -> new Emitter.Bursts(
                            call.expr("count"), call.expr("at"), call.expr("interval"), call.expr("times"))),
            node(Kind.EMIT, "emitFromParticles", "A steady stream from each particle of another system.")
                    .wire("source", Set.of(Kind.PARTICLE_SYSTEM), "")
                    .number("rate", 30, "Particles a second from each.")
                    .flag("condition", true, "A formula of the source's particle. It emits while this holds.")
                    .emits(call -> new Emitter.FromParticles(
                            call.compute("max(ceil(rate * deltaTime - 0.0001), 1)"),
                            source(call),
                            SystemPlan.OF_NODE + call.key(),
                            true)),
            node(
                            Kind.EMIT,
                            "preWarm",
                            "Starts the system before time 0, so that it is in full flow in the first frame.")
                    .number("seconds", 2, "Up to 60. The system's bursts come this much earlier too.")
                    .constant()
                    .emits(call -> new Emitter.PreWarm(call.compute("clamp(seconds, 0, 60)"))));

    private EmitBlocks() {}

    private static Emitter burst(Call call) {
        if (call.value("on") instanceof Value.ParticleEvent event) {
            return new Emitter.FromParticles(call.expr("count"), event.system(), event.mark(), false);
        }
        return call.has("on")
                ? new Emitter.Triggered(call.expr("count"), call.expr("on"))
                : new Emitter.Bursts(call.expr("count"), call.expr("at"), Expr.ONE, Expr.ONE);
    }

    /** The name of the system at the input {@code source}, or empty while none is wired. */
    static String source(Call call) {
        return call.value("source") instanceof Value.NodeReference system ? system.name() : "";
    }
}
