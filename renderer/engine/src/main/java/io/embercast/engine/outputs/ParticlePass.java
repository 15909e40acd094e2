package io.embercast.engine.outputs;

import io.embercast.engine.particles.ParticleKernels;
import io.embercast.engine.particles.ParticleSystem;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SystemPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Draws every visible particle system into the canvas's light, and the opaque outputs into its solid depth too. */
public final class ParticlePass {
    private record Drawn(String node, Tape.Slot visible, Tape.Slot origin, List<Output> outputs) {}

    private enum Turn {
        SOLID_DEPTH,
        SOLID_COLOR,
        TRANSPARENT
    }

    private final List<Drawn> systems = new ArrayList<>();
    private final SplatLayer splats;
    private final boolean hasSolids;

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
        hasSolids = systems.stream().flatMap(it -> it.outputs.stream()).anyMatch(Output::isSolid);
    }

    public static boolean hasSolids(Plan plan) {
        return plan.systems().stream()
                .flatMap(it -> it.outputs().stream())
                .anyMatch(it -> it.blend() == OutputPlan.Blend.OPAQUE);
    }

    /** Depth first and colour after, so that the edges of opaque particles are anti-aliased too. */
    public void drawSolids(Frame frame, ParticleWorld world) {
        if (hasSolids) {
            draw(Turn.SOLID_DEPTH, frame, world);
            draw(Turn.SOLID_COLOR, frame, world);
        }
    }

    public void drawTransparent(Frame frame, ParticleWorld world) {
        draw(Turn.TRANSPARENT, frame, world);
        splats.flush(frame.canvas());
    }

    private void draw(Turn turn, Frame frame, ParticleWorld world) {
        for (Drawn system : farToNear(frame.view())) {
            if (!system.visible.isTrue() || !frame.canvas().shows(system.node)) {
                continue;
            }
            for (Output output : system.outputs) {
                if (output.isSolid() == (turn == Turn.TRANSPARENT)
                        || !frame.canvas().shows(output.node())) {
                    continue;
                }
                if (turn == Turn.SOLID_DEPTH) {
                    output.drawDepth(frame, world.population(system.node), world.step());
                } else {
                    output.draw(frame, world.population(system.node), world.step(), splats);
                }
            }
        }
    }

    /** By their origins, and in the document's order where those are equally far. */
    private List<Drawn> farToNear(View view) {
        if (systems.size() < 2) {
            return systems;
        }
        List<Drawn> sorted = new ArrayList<>(systems);
        sorted.sort(Comparator.comparingDouble(system -> -view.depthOf(system.origin.peek())));
        return sorted;
    }
}
