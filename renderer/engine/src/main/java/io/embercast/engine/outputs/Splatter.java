package io.embercast.engine.outputs;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.particles.Layout;
import io.embercast.engine.particles.MarkSheet;
import io.embercast.engine.particles.Population;
import io.embercast.engine.particles.SlotList;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.plan.SystemPlan;

/**
 * Adds small, plain, additive quads straight to their pixels with integer atomics. It skips triangle set-up, which is
 * most of what such a quad costs, and gives the same picture because both paths share {@code outline.glsl}.
 */
final class Splatter {

    private final Shader splat;
    private final Program countMarks;
    private final Program pick;

    Splatter(SystemPlan system, OutputPlan output, Occlusion occlusion, ShaderKit kit) {
        OutputPlan.Quad quad = (OutputPlan.Quad) output.geometry();
        ShaderInputs inputs = new ShaderInputs();
        GlslWriter particle = new GlslWriter(inputs)
                .assign("float isShown", system.isShown())
                .assign("vec3 center", system.shown(Attribute.POSITION))
                .assign("vec2 extent", quad.extent())
                .assign("vec4 color", output.color())
                .assign("float softnessMetres", output.softnessMetres());
        ShaderTemplate template = ShaderTemplate.beside(Splatter.class, "splat.comp.glsl")
                .fill("particle", particle.code())
                .fill("outline", quad.outline().name());
        splat = kit.compute(output.node(), inputs, Layout.of(system).fill(occlusion.fill(template), false));
        countMarks = MarkSheet.counter(kit);
        pick = kit.program(ShaderTemplate.beside(Splatter.class, "pick.comp.glsl"));
    }

    static boolean suits(SystemPlan system, OutputPlan output) {
        return output.geometry() instanceof OutputPlan.Quad quad
                && quad.orientation() == OutputPlan.Orientation.CAMERA
                && system.shown(Attribute.ANGLE).rate() == Rate.FIXED
                && output.blend() == OutputPlan.Blend.ADD
                && output.color().rate() != Rate.PIXEL
                && output.offset() == null
                && !output.isLit();
    }

    /** Splats what it can, and returns the rest: the particles that are too large or too bright for it. */
    SlotList splatSmall(Frame frame, Population population, SlotList living, SplatLayer layer) {
        MarkSheet left = new MarkSheet(population, "not splatted", 1);
        left.clear();
        layer.prepare(living.count(), frame.canvas());
        Program program =
                left.bind(living.bind(frame.bind(population.bind(splat.use())))).set("standsFor", living.stride());
        layer.bind(program, frame.canvas()).dispatchThreads(living.count(), 256);
        left.count(countMarks, population);
        int count = left.total(0);
        if (count == 0) {
            return new SlotList(living.buffer(), 0, 0);
        }
        Buffer rest = population.scratch("rest", 4L * population.slots());
        left.dispatchOver(0, living.bind(pick.use()).set("Picked", rest));
        return new SlotList(rest, 0, count);
    }
}
