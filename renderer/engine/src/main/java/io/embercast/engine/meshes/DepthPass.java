package io.embercast.engine.meshes;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Rules;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.Frame;
import io.embercast.engine.view.ScreenBox;
import io.embercast.graph.plan.RenderState;
import java.util.List;

/** Draws meshes into a canvas's solid depth alone, with one sample a pixel and no shading. */
final class DepthPass {
    private static final Canvas.Part<Canvas.Layer> CODES =
            canvas -> Canvas.Layer.of(Format.DEPTH32F, canvas.width(), canvas.height());

    private DepthPass() {}

    /** @param decode the program of {@code decode-depth.frag.glsl} */
    static void draw(List<Drawing> drawings, Frame frame, ParticleWorld world, Program decode) {
        Canvas.Layer codes = frame.canvas().get(CODES);
        codes.target().clearDepth(0);
        for (Drawing drawing : drawings) {
            codes.target().bind(Blending.REPLACE);
            Rules.testReversedDepth(RenderState.Comparison.LESS, true);
            drawing.drawDepth(frame, world);
        }
        frame.canvas().solidDepth().target().bind(Blending.REPLACE);
        frame.view().bind(decode.use());
        ScreenBox.whole(frame.view()).draw(decode.set("codes", codes.texture()));
    }
}
