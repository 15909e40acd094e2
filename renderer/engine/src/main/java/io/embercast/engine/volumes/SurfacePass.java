package io.embercast.engine.volumes;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ScreenBox;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.VolumePlan;

/** Draws one volume as an opaque, lit surface. */
final class SurfacePass {
    private final Volume volume;
    private final Shader shader;

    SurfacePass(Volume volume, ShaderKit kit) {
        this.volume = volume;
        VolumePlan.Surface surface = volume.plan().surface();
        ShaderInputs inputs = volume.inputsWithGrid();
        ShaderTemplate fragment = ShaderTemplate.beside(SurfacePass.class, "surface.frag.glsl")
                .fill(
                        "isoValue",
                        new GlslWriter(inputs)
                                .assign("isoValue", surface.isoValue())
                                .code())
                .fill(
                        "look",
                        new GlslWriter(inputs)
                                .assign("vec3 color", surface.color())
                                .assign("vec3 emitted", surface.emitted())
                                .assign("float roughness", surface.roughness())
                                .code())
                .fill("showsSteps", volume.plan().debug().view() == VolumePlan.DebugView.STEPS);
        shader = kit.graphics(
                volume.plan().node(), inputs, ScreenBox.vertexShader(), new Occlusion(false, 0).fill(fragment));
    }

    void draw(Frame frame) {
        if (volume.isShown()) {
            ScreenBox.around(volume.brickCorners(), frame.view()).ifPresent(box -> {
                frame.canvas().lightWithDepth().bind(Blending.OVER);
                box.draw(volume.bindPlace(frame.bind(shader.use())));
            });
        }
    }
}
