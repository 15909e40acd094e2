package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.graph.glsl.ShaderTemplate;

/**
 * What can stand between a transparent thing and the camera. Shaders that include {@code occlusion.glsl} are built for
 * just what the scene has.
 *
 * @param fogs how many volumes are in the canvas's {@link FogSlices}
 * @param hasShadows whether the canvas has {@link ShadowMaps}
 */
public record Occlusion(boolean hasSolids, int fogs, boolean hasShadows) {
    public static final Occlusion NONE = new Occlusion(false, 0, false);

    public ShaderTemplate fill(ShaderTemplate template) {
        return template.fill("hasSolids", hasSolids).fill("slicedFogs", fogs).fill("hasShadows", hasShadows);
    }

    public void bind(Program program, Canvas canvas) {
        if (hasSolids) {
            program.set("solidDepths", canvas.solidDepth().texture());
        }
        if (hasShadows) {
            ShadowMaps.of(canvas).bind(program);
        }
        if (fogs > 0) {
            FogSlices.of(canvas).bind(program);
        }
    }
}
