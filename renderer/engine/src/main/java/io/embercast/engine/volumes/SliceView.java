package io.embercast.engine.volumes;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.Occlusion;
import io.embercast.engine.view.ScreenBox;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import org.joml.Vector2f;
import org.joml.Vector3f;

/** Shows the values of a volume's grid on one plane, voxel by voxel, in place of the volume. */
final class SliceView {
    private final Volume volume;
    private final Shader shader;
    private final Tape.Slot share;

    SliceView(Volume volume, ShaderKit kit) {
        this.volume = volume;
        share = kit.tape().add(volume.plan().debug().sliceShare());
        ShaderTemplate fragment = Occlusion.NONE.fill(ShaderTemplate.beside(SliceView.class, "slice.frag.glsl"));
        shader = kit.graphics(volume.plan().node(), volume.inputsWithGrid(), ScreenBox.vertexShader(), fragment);
    }

    void draw(Frame frame) {
        if (!volume.isShownOn(frame.canvas())) {
            return;
        }
        Vector2f range = volume.grid().facts().range();
        Vector3f across = switch (volume.plan().debug().sliceAxis()) {
            case X -> new Vector3f(1, 0, 0);
            case Y -> new Vector3f(0, 1, 0);
            case Z -> new Vector3f(0, 0, 1);
        };
        ScreenBox.around(volume.brickCorners(), frame.view()).ifPresent(box -> {
            frame.canvas().lightWithDepth().bind(Blending.OVER);
            box.draw(volume.bindPlace(frame.bind(shader.use()))
                    .set("across", across)
                    .set("share", share.get())
                    .set("largest", Math.max(Math.abs(range.x), Math.abs(range.y))));
        });
    }
}
