package io.embercast.engine.volumes;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.DrawTally;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ScreenBox;
import io.embercast.engine.view.ShadowCaster;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.VolumePlan;
import java.util.List;
import org.joml.Vector3f;

/** Draws one volume as an opaque, lit surface. */
final class SurfacePass implements ShadowCaster {
    private final Volume volume;
    private final FogShadows fog;
    private final Shader color;
    private final Shader shadow;

    SurfacePass(Volume volume, boolean hasShadows, FogShadows fog, ShaderKit kit) {
        this.volume = volume;
        this.fog = fog;
        color = compile(
                fog.fill(new Occlusion(false, 0, hasShadows).fill(fragment())).fill("isShadow", false), kit);
        shadow = compile(FogShadows.NONE.fill(Occlusion.NONE.fill(fragment())).fill("isShadow", true), kit);
    }

    private static ShaderTemplate fragment() {
        return ShaderTemplate.beside(SurfacePass.class, "surface.frag.glsl");
    }

    private Shader compile(ShaderTemplate fragment, ShaderKit kit) {
        VolumePlan.Surface surface = volume.plan().surface();
        ShaderInputs inputs = volume.inputsWithGrid();
        GlslWriter isoValue = new GlslWriter(inputs).assign("isoValue", surface.isoValue());
        GlslWriter look = new GlslWriter(inputs)
                .assign("vec3 color", surface.color())
                .assign("vec3 emitted", surface.emitted())
                .assign("float roughness", surface.roughness());
        fragment.fill("isoValue", isoValue.code())
                .fill("look", look.code())
                .fill("showsSteps", volume.plan().debug().view() == VolumePlan.DebugView.STEPS);
        return kit.graphics(volume.plan().node(), inputs, ScreenBox.vertexShader(), fragment);
    }

    boolean isShown() {
        return volume.isShown();
    }

    void draw(Frame frame) {
        if (volume.isShownOn(frame.canvas())) {
            frame.canvas().lightWithDepth().bind(Blending.OVER);
            trace(color, frame);
        }
    }

    private void trace(Shader shader, Frame frame) {
        ScreenBox.around(reach(), frame.view()).ifPresent(box -> {
            Program program = fog.bind(volume.bindPlace(frame.bind(shader.use())));
            DrawTally.submit(frame.view(), () -> box.draw(program));
        });
    }

    @Override
    public List<Vector3f> reach() {
        return volume.brickCorners();
    }

    @Override
    public Object stamp() {
        return List.of(shadow.stamp(), volume.worldFromGrid());
    }

    @Override
    public void drawShadow(Frame fromLight) {
        trace(shadow, fromLight);
    }
}
