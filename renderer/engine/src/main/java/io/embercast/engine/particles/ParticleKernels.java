package io.embercast.engine.particles;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.plan.Cell;
import io.embercast.graph.plan.Emitter;
import io.embercast.graph.plan.Picture;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SystemPlan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The kernels of all particle systems for one revision of an effect, in the order in which they step. */
public final class ParticleKernels {
    private final Map<String, ParticleSystem> systems = new LinkedHashMap<>();
    private final List<EventLink> links = new ArrayList<>();
    private final List<Cell> cells;
    private final Set<Picture.LastFrame> lastFrames;

    public ParticleKernels(Plan plan, ShaderKit kit) {
        cells = plan.cells();
        lastFrames = plan.scene().post().kept().keySet();
        for (SystemPlan system : plan.systems()) {
            systems.put(
                    system.node(), new ParticleSystem(system, kit, plan.scene().stepsPerSecond()));
            system.emitters().forEach((key, emitter) -> {
                if (emitter instanceof Emitter.FromParticles listener) {
                    links.add(new EventLink(
                            key, listener, system(listener.source()).plan(), system, kit));
                }
            });
        }
    }

    public Collection<ParticleSystem> systems() {
        return systems.values();
    }

    public ParticleSystem system(String name) {
        return requireNonNull(systems.get(name));
    }

    List<Cell> cells() {
        return cells;
    }

    Set<Picture.LastFrame> lastFrames() {
        return lastFrames;
    }

    List<EventLink> links() {
        return links;
    }

    /** The first step of the simulation: 0, or earlier when a system is pre-warmed. */
    public long firstStep() {
        return systems().stream().mapToLong(ParticleSystem::firstStep).min().orElse(0);
    }
}
