package io.embercast.engine.shading;

import io.embercast.engine.assets.GpuCube;
import io.embercast.engine.assets.KeptCube;
import io.embercast.engine.gl.Program;
import io.embercast.engine.skies.CubeAtlas;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.plan.CubeResource;
import java.util.function.Supplier;

/** A sky formula. Its shader belongs to one revision, and the texels that it paints outlast that. */
final class FormulaCube implements GpuCube {
    private final KeptCube kept;
    private final Shader painter;
    private final Supplier<Program> usePainter;

    FormulaCube(String node, CubeResource.Formula formula, KeptCube kept, ShaderKit kit) {
        this.kept = kept;
        ShaderInputs inputs = new ShaderInputs();
        String code =
                new GlslWriter(inputs).assign("vec3 color", formula.color()).code();
        painter = kit.compute(node, inputs, KeptCube.formula(code));
        usePainter = painter::use;
    }

    @Override
    public CubeAtlas atlas() {
        kept.paint(painter.inputStamp(), usePainter);
        return kept.atlas();
    }

    @Override
    public Object content() {
        return painter.inputStamp();
    }

    @Override
    public void close() {
        // The cache owns the texels, and the kit the shader.
    }
}
