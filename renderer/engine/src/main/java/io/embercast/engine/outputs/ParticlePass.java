package io.embercast.engine.outputs;

import io.embercast.engine.particles.ParticleKernels;
import io.embercast.engine.particles.ParticleSystem;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.particles.Population;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SystemPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.joml.Vector3f;

/** Draws every visible particle system into the canvas's light, and the opaque outputs into its solid depth too. */
public final class ParticlePass {
    private record Drawn(String node, Tape.Slot visible, Tape.Slot origin, List<Output> outputs) {}

    private final List<Drawn> systems = new ArrayList<>();
    private final SplatLayer splats;

    public ParticlePass(ParticleKernels kernels, Occlusion occlusion, ShaderKit kit) {
        splats = new SplatLayer(kit);
        for (ParticleSystem system : kernels.systems()) {
            SystemPlan plan = system.plan();
            List<Output> outputs = plan.outputs().stream()
                    .map(it -> new Output(system, it, occlusion, kit))
                    .toList();
            systems.add(new Drawn(
                    plan.node(), kit.tape().add(plan.visible()), kit.tape().add(plan.origin()), outputs));
        }
    }

    public static boolean hasSolids(Plan plan) {
        return plan.systems().stream()
                .flatMap(it -> it.outputs().stream())
                .anyMatch(it -> it.blend() == OutputPlan.Blend.OPAQUE);
    }

    /** Depth first and colour after, so that the edges of opaque particles are anti-aliased too. */
    public void drawSolids(Frame frame, ParticleWorld world) {
        forEach(frame, world, true, (output, population) -> output.drawDepth(frame, population, world.step()));
        forEach(frame, world, true, (output, population) -> output.draw(frame, population, world.step(), splats));
    }

    public void drawTransparent(Frame frame, ParticleWorld world) {
        forEach(frame, world, false, (output, population) -> output.draw(frame, population, world.step(), splats));
        splats.flush(frame.canvas());
    }

    /** Systems go from far to near by their origins, and in the document's order where those are equally far. */
    private void forEach(Frame frame, ParticleWorld world, boolean isSolid, BiConsumer<Output, Population> draw) {
        systems.stream()
                .filter(system -> system.visible.isTrue() && frame.canvas().shows(system.node))
                .sorted(Comparator.comparingDouble(
                        system -> -frame.view().depthOf(new Vector3f(system.origin.toArray()))))
                .forEach(system -> system.outputs.stream()
                        .filter(output ->
                                output.isSolid() == isSolid && frame.canvas().shows(output.node()))
                        .forEach(output -> draw.accept(output, world.population(system.node))));
    }
}
