package io.embercast.engine.assets;

import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.skies.CubeAtlas;
import io.embercast.engine.skies.SkyImport;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.CubeResource;
import java.io.IOException;
import java.util.function.Supplier;

/** A cubemap that lasts from one revision of an effect to the next. */
public final class KeptCube implements GpuCube {
    private final CubeAtlas atlas;
    private Object paintedWith = "nothing";

    private KeptCube(CubeAtlas atlas) {
        this.atlas = atlas;
    }

    /** An asset's sky, or room for a formula's. */
    static KeptCube load(CubeResource cube, AssetFiles files, GlContext gl) throws IOException {
        return new KeptCube(
                cube instanceof CubeResource.Formula formula
                        ? new CubeAtlas(gl, formula.side(), 1, formula.changesWithTime())
                        : SkyImport.load(files.require(cube.asset()), ((CubeResource.Stored) cube).layout(), gl));
    }

    /** What stands in for a sky that cannot be read. */
    static KeptCube magenta(GlContext gl) {
        KeptCube cube = new KeptCube(new CubeAtlas(gl, 16, 1, true));
        ShaderTemplate template = formula("vec3 color = vec3(1.0, 0.0, 1.0);").fill("inputs", "");
        try (Program program = gl.programs().compute(template.text())) {
            cube.atlas.paint(program.use());
        }
        return cube;
    }

    /** The painter's shader, for code that declares {@code color}. */
    public static ShaderTemplate formula(String code) {
        return ShaderTemplate.beside(CubeAtlas.class, "formula.comp.glsl").fill("color", code);
    }

    /** Paints it with the program that the painter makes current, unless the stamp is the same as last time. */
    public void paint(Object stamp, Supplier<Program> painter) {
        if (!stamp.equals(paintedWith)) {
            atlas.paint(painter.get());
            paintedWith = stamp;
        }
    }

    @Override
    public CubeAtlas atlas() {
        return atlas;
    }

    @Override
    public void close() {
        atlas.close();
    }
}
