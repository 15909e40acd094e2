package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.graph.glsl.ShaderTemplate;

/**
 * What can stand between a transparent thing and the camera. Shaders that include {@code occlusion.glsl} are built for
 * just what the scene has.
 */
public record Occlusion(boolean hasSolids) {
    public ShaderTemplate fill(ShaderTemplate template) {
        return template.fill("hasSolids", hasSolids);
    }

    public void bind(Program program, Canvas canvas) {
        if (hasSolids) {
            program.set("solidDepths", canvas.solidDepth().texture());
        }
    }
}
