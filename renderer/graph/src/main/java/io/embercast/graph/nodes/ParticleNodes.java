package io.embercast.graph.nodes;

import static io.embercast.graph.nodes.Definition.node;

import io.embercast.graph.plan.SystemPlan;
import java.util.List;
import java.util.Set;

/** The particle system, and events of its particles. */
final class ParticleNodes {
    static final List<NodeType> ALL = List.of(
            node(
                            Kind.PARTICLE_SYSTEM,
                            "particleSystem",
                            "Particles. Its outputs are count, birth, death and collision.")
                    .whole("capacity", 10000, "The most that are alive at once.")
                    .constant()
                    .choice("space", List.of("world", "local"), "Local particles move along with the system.")
                    .list("emit", Set.of(Kind.EMIT), "When particles are born.")
                    .list("initialize", Kind.INITIALIZE_BLOCKS, "What they are born with, in the system's own space.")
                    .list("update", Kind.UPDATE_BLOCKS, "What happens to them in each step.")
                    .list("output", Set.of(Kind.OUTPUT), "How they are drawn, in order.")
                    .whole("seed", 0, "Sets apart the random numbers of systems that share blocks.")
                    .constant()
                    .with(SceneNodes::placed)
                    .assembled(),
            node(
                            Kind.PARTICLE_EVENT,
                            "particleCondition",
                            "An event for each particle for which a condition turns true.")
                    .wire("source", Set.of(Kind.PARTICLE_SYSTEM), "")
                    .flag("condition", false, "A formula of the source's particle.")
                    .gives(call -> new Value.ParticleEvent(EmitBlocks.source(call), SystemPlan.OF_NODE + call.key())));

    private ParticleNodes() {}
}
