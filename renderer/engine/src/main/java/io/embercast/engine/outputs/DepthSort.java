package io.embercast.engine.outputs;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Program;
import io.embercast.engine.particles.Layout;
import io.embercast.engine.particles.Population;
import io.embercast.engine.particles.SlotList;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.View;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.SystemPlan;

/**
 * A stable radix sort by depth, on the GPU. Equally far particles stay in order of birth, so they never flicker. Each
 * thread owns a run of the list and its own counts, which needs neither atomics nor an order among threads.
 */
final class DepthSort {
    private static final int RUN = 256;
    private static final int DIGITS = 256;
    /** Of the key's 24 bits, 16 are mantissa: depths one part in 65,000 apart are told apart. */
    private static final int PASSES = 3;

    private final Shader keys;
    private final Program offsets;
    private final Program[] stages;

    DepthSort(SystemPlan system, ShaderKit kit) {
        ShaderInputs inputs = new ShaderInputs();
        ShaderTemplate template = template("sort-keys.comp.glsl")
                .fill(
                        "position",
                        new GlslWriter(inputs)
                                .assign("vec3 center", system.shown(Attribute.POSITION))
                                .code());
        keys = kit.compute(system.node(), inputs, Layout.of(system).fill(template, false));
        Program count = kit.program(template("sort-count.comp.glsl"));
        offsets = kit.program(template("sort-offsets.comp.glsl"));
        stages = new Program[] {count, offsets, kit.program(template("sort-scatter.comp.glsl"))};
    }

    private static ShaderTemplate template(String file) {
        return ShaderTemplate.beside(DepthSort.class, file);
    }

    SlotList farToNear(View view, Population population) {
        SlotList living = population.living();
        int length = living.count();
        // Each holds the keys and then the slots.
        Buffer from = population.scratch("sort a", 8L * population.slots());
        Buffer to = population.scratch("sort b", 8L * population.slots());
        Buffer counts = population.scratch("sort counts", 4L * DIGITS * (population.slots() / RUN + 2));
        int runs = (length + RUN - 1) / RUN;

        Program program = living.bind(population.bind(keys.use()));
        view.bind(program);
        program.set("Unsorted", from).dispatchThreads(length, 256);
        for (int pass = 0; pass < PASSES; pass++) {
            counts.zero(0, 4L * DIGITS * (runs + 1));
            for (Program stage : stages) {
                stage.use().set("Unsorted", from).set("Sorted", to).set("Counts", counts);
                stage.setUint("length", length).setUint("shift", 8 * pass);
                stage.dispatchThreads(stage == offsets ? 1 : runs, 32);
            }
            Buffer sorted = to;
            to = from;
            from = sorted;
        }
        return new SlotList(from, length, length);
    }
}
