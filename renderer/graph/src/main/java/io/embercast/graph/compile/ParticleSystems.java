package io.embercast.graph.compile;

import static java.util.Objects.requireNonNull;

import io.embercast.graph.nodes.Kind;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.SystemPlan;
import io.embercast.graph.problems.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Compiles all particle systems, each after those whose events it listens to. */
final class ParticleSystems {
    private final Map<String, SystemCompiler> compilers = new LinkedHashMap<>();

    ParticleSystems(Namespace root, Evaluator evaluator, Stages stages) {
        for (Instance system : root.instancesOf(Kind.PARTICLE_SYSTEM)) {
            compilers.put(system.name(), new SystemCompiler(system, evaluator, stages));
        }
    }

    List<SystemPlan> compile() {
        Set<String> order = new LinkedHashSet<>();
        compilers.keySet().forEach(system -> putAfterSources(system, new ArrayList<>(), order));
        List<Emitter.FromParticles> listeners =
                order.stream().flatMap(this::listenersIn).toList();
        List<SystemPlan> plans = new ArrayList<>();
        for (String system : order) {
            List<String> marks = listeners.stream()
                    .filter(listener -> listener.source().equals(system))
                    .map(Emitter.FromParticles::mark)
                    .toList();
            plans.add(requireNonNull(compilers.get(system)).compile(marks));
        }
        ParticleMemory.check(plans);
        return plans;
    }

    private void putAfterSources(String system, List<String> waiting, Set<String> order) {
        if (waiting.contains(system)) {
            String ring =
                    String.join(" -> ", waiting.subList(waiting.indexOf(system), waiting.size())) + " -> " + system;
            throw new Fault(
                            "cycle",
                            "its particles are born from their own events, in the cycle " + ring
                                    + ". Use another system for each generation; they can share blocks.")
                    .atNode(system);
        }
        if (!order.contains(system)) {
            waiting.add(system);
            listenersIn(system).forEach(listener -> putAfterSources(listener.source(), waiting, order));
            waiting.remove(system);
            order.add(system);
        }
    }

    private Stream<Emitter.FromParticles> listenersIn(String system) {
        return requireNonNull(compilers.get(system)).emitters().values().stream()
                .filter(Emitter.FromParticles.class::isInstance)
                .map(Emitter.FromParticles.class::cast);
    }
}
