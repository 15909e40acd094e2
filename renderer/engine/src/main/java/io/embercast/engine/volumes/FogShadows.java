package io.embercast.engine.volumes;

import io.embercast.engine.gl.Program;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.List;

/** The fogs of a scene, as the shader of a surface needs them for {@code fog-shadows.glsl}. */
public final class FogShadows {
    public static final FogShadows NONE = new FogShadows(List.of());

    private final List<Fog> fogs;

    FogShadows(List<Fog> fogs) {
        this.fogs = fogs;
    }

    public ShaderTemplate fill(ShaderTemplate template) {
        return template.fill("hasFog", !fogs.isEmpty()).fill("fogs", fogs.size());
    }

    public Program bind(Program program) {
        return Fog.bindForRays(fogs, program, Bake.Part.DENSITY);
    }
}
