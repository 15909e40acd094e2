package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.graph.glsl.ShaderTemplate;

/**
 * What can stand between a transparent thing and the camera. Shaders that include {@code occlusion.glsl} are built for
 * just what the scene has.
 *
 * @param fogs how many volumes are in the canvas's {@link FogSlices}
 */
public record Occlusion(boolean hasSolids, int fogs) {
    public ShaderTemplate fill(ShaderTemplate template) {
        return template.fill("hasSolids", hasSolids).fill("slicedFogs", fogs);
    }

    public void bind(Program program, Canvas canvas) {
        if (hasSolids) {
            program.set("solidDepths", canvas.solidDepth().texture());
        }
        if (fogs > 0) {
            FogSlices.of(canvas).bind(program);
        }
    }
}
