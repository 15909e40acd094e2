package io.embercast.engine.picture;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Frame;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import java.util.function.Consumer;

/** Writes every pixel of the canvas's light. */
public final class BackgroundPass {
    private final Consumer<Frame> fill;

    public BackgroundPass(Expr color, ShaderKit kit) {
        if (color.rate().isOnGpu()) {
            ShaderInputs inputs = new ShaderInputs();
            ShaderTemplate fragment = ShaderTemplate.beside(BackgroundPass.class, "background.frag.glsl")
                    .fill("color", new GlslWriter(inputs).assign("light", color).code());
            Shader shader = kit.graphics("scene", inputs, ShaderKit.screenTriangle(), fragment);
            fill = frame -> {
                frame.canvas().light().target().bind(Blending.REPLACE);
                frame.bind(shader.use()).drawTriangles(3);
            };
        } else {
            Tape.Slot plain = kit.tape().add(color);
            fill = frame -> frame.canvas().light().target().clearColor(0, plain.toArray());
        }
    }

    public void draw(Frame frame) {
        if (frame.canvas().hasBackground()) {
            fill.accept(frame);
        } else {
            frame.canvas().light().target().clearColor(0, new float[4]);
        }
    }
}
