package io.embercast.engine.picture;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.ScenePlan;
import java.util.HashMap;
import java.util.Map;

/** Reads the canvas's light and glow and, in one pass, exposes, tone-maps and converts them. Results are top row first. */
public final class ResolvePass {
    private static final Canvas.Part<Canvas.Layer> SRGB = it -> Canvas.Layer.of(Format.RGBA8, it.width(), it.height());
    private static final Canvas.Part<Canvas.Layer> LINEAR =
            it -> Canvas.Layer.of(Format.RGBA32F, it.width(), it.height());
    private static final Canvas.Part<YuvPlanes> PLANES = canvas -> new YuvPlanes();

    private final ScenePlan scene;
    private final ShaderKit kit;
    private final Tape.Slot exposure;
    private final Map<String, Program> programs = new HashMap<>();

    public ResolvePass(ScenePlan scene, ShaderKit kit) {
        this.scene = scene;
        this.kit = kit;
        exposure = kit.tape().add(scene.exposure());
    }

    public void toSrgb(Canvas canvas, Image8 result) {
        toSrgb(canvas, Alpha.OPAQUE, result);
    }

    /** With straight alpha. */
    public void toSrgb(Canvas canvas, Alpha alpha, Image8 result) {
        Canvas.Layer layer = canvas.get(SRGB);
        Program program = alpha == Alpha.OPAQUE
                ? use("resolve-srgb.frag.glsl", canvas)
                : use("resolve-straight.frag.glsl", canvas).set("isBlendedInSrgb", alpha == Alpha.BLENDED_IN_SRGB);
        draw(program, layer).read(result.rgba());
    }

    /** Exposed, and not tone-mapped. Alpha is premultiplied, so light that hides nothing has none. */
    public void toLinear(Canvas canvas, ImageF result) {
        Canvas.Layer layer = canvas.get(LINEAR);
        draw(use("resolve-linear.frag.glsl", canvas).set("isOpaque", canvas.hasBackground()), layer)
                .read(result.rgba());
    }

    /** Where the frame is larger than the canvas, the edge pixels are repeated. */
    public void toYuv(Canvas canvas, YuvFormat format, YuvFrame result) {
        YuvPlanes planes = canvas.get(PLANES);
        planes.targetFor(result).bind(Blending.REPLACE);
        use("resolve-yuv.frag.glsl", canvas)
                .setVec4s("yuvFromRgb", format.yuvFromRgb())
                .drawTriangles(3);
        planes.read(result);
    }

    private static Texture draw(Program program, Canvas.Layer layer) {
        layer.target().bind(Blending.REPLACE);
        program.drawTriangles(3);
        return layer.texture();
    }

    private Program use(String shader, Canvas canvas) {
        boolean hasGlow = !scene.post().isEmpty();
        Program program = programs.computeIfAbsent(
                shader,
                file -> kit.screenProgram(ShaderTemplate.beside(ResolvePass.class, file)
                        .fill("toneMapper", scene.toneMapper())
                        .fill("hasGlow", hasGlow)));
        program.use()
                .set("lights", canvas.light().texture())
                .set("exposure", exposure.get())
                .setInt("lastPixel", canvas.width() - 1, canvas.height() - 1);
        return hasGlow ? program.set("glow", BloomPass.glowOf(canvas)) : program;
    }
}
