package io.embercast.engine.outputs;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.particles.ParticleSystem;
import io.embercast.engine.particles.Population;
import io.embercast.engine.particles.SlotList;
import io.embercast.engine.particles.TrailHistory;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.DrawTally;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.graph.plan.OutputPlan;
import org.jspecify.annotations.Nullable;

/** One output block: picks the particles' order and the way to draw them. */
final class Output {
    private final OutputPlan plan;
    private final Shader shader;
    private final @Nullable TrailHistory trail;
    private final @Nullable DepthSort sort;
    private final @Nullable Splatter splatter;

    Output(ParticleSystem system, OutputPlan plan, Occlusion occlusion, ShaderKit kit) {
        this.plan = plan;
        shader = OutputShaders.compile(system.plan(), plan, occlusion, kit);
        trail = plan.geometry() instanceof OutputPlan.Trail ? system.trailOf(plan) : null;
        boolean sorts = plan.isSorted() && !(plan.geometry() instanceof OutputPlan.Ribbon);
        sort = sorts ? new DepthSort(system.plan(), kit) : null;
        splatter = Splatter.suits(system.plan(), plan) && !kit.codes().isSpoiled(plan.node())
                ? new Splatter(system.plan(), plan, occlusion, kit)
                : null;
    }

    String node() {
        return plan.node();
    }

    boolean isSolid() {
        return plan.blend() == OutputPlan.Blend.OPAQUE;
    }

    void drawDepth(Frame frame, Population population, long step) {
        Program program = use(frame, population, step).set("isDepthPass", true);
        // The depth texture is the target now, and may not be bound for reading as well.
        program.set("solidDepths", frame.canvas().light().texture());
        frame.canvas().solidDepth().target().bind(Blending.REPLACE);
        drawList(frame, program, population.living());
    }

    void draw(Frame frame, Population population, long step, SplatLayer splats) {
        SlotList list = population.living();
        if (list.count() == 0) {
            return;
        }
        if (plan.blend() != OutputPlan.Blend.ADD) {
            splats.flush(frame.canvas());
        } else if (plan.geometry() instanceof OutputPlan.Quad && sort == null) {
            // A splat costs a quarter of what its triangles would.
            long most = (long) frame.canvas().draft().addedParticles * (splatter == null ? 1 : 4);
            list = list.thinnedTo((int) Math.min(most, Integer.MAX_VALUE));
        }
        int standsFor = list.stride();
        if (splatter != null && !DrawTally.counts(frame.view()) && splats.isWorthIt(list.count(), frame.canvas())) {
            list = splatter.splatSmall(frame, population, list, splats);
        } else if (sort != null && list.count() > 1) {
            list = sort.farToNear(frame.view(), population);
        }
        Program program = use(frame, population, step).set("isDepthPass", false).set("standsFor", standsFor);
        frame.canvas().light().target().bind(blending());
        drawList(frame, program, list);
    }

    private Program use(Frame frame, Population population, long step) {
        Program program = frame.bind(population.bind(shader.use()));
        if (trail != null && plan.geometry() instanceof OutputPlan.Trail shape) {
            trail.bind(program, population, step)
                    .setUint("segments", shape.segments())
                    .set("trailSeconds", shape.seconds());
        }
        return program;
    }

    private void drawList(Frame frame, Program program, SlotList list) {
        int quads = list.count();
        if (plan.geometry() instanceof OutputPlan.Trail shape) {
            quads *= shape.segments();
        } else if (plan.geometry() instanceof OutputPlan.Ribbon) {
            quads--;
        }
        if (quads > 0) {
            DrawTally.submitQuads(frame.view(), list.bind(program), quads);
        }
    }

    private Blending blending() {
        return switch (plan.blend()) {
            case ADD -> Blending.ADD;
            case SCREEN -> Blending.SCREEN;
            case MULTIPLY -> Blending.MULTIPLY;
            case NORMAL, PREMULTIPLIED, OPAQUE -> Blending.OVER;
        };
    }
}
