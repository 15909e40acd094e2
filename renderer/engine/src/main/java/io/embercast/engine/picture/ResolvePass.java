package io.embercast.engine.picture;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Target;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.images.Image8;
import io.embercast.engine.images.ImageF;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.video.YuvFormat;
import io.embercast.engine.video.YuvFrame;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.ScenePlan;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** In one pass, finishes the post effects, tone-maps and converts. Results are top row first. */
public final class ResolvePass {
    private static final Canvas.Part<Canvas.Layer> SRGB = it -> Canvas.Layer.of(Format.RGBA8, it.width(), it.height());
    private static final Canvas.Part<Canvas.Layer> LINEAR =
            it -> Canvas.Layer.of(Format.RGBA32F, it.width(), it.height());
    private static final Canvas.Part<YuvPlanes> PLANES = canvas -> new YuvPlanes();

    private final ScenePlan scene;
    private final ShaderKit kit;
    private final PostStack post;
    private final ShaderInputs inputs = new ShaderInputs();
    private final String color;
    private final Map<String, Shader> shaders = new HashMap<>();

    public ResolvePass(ScenePlan scene, PostStack post, ShaderKit kit) {
        this.scene = scene;
        this.post = post;
        this.kit = kit;
        color = new GlslWriter(inputs)
                .assign("vec4 color", scene.post().color())
                .code();
        kit.reserve(scene.node(), inputs);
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
        toYuv(canvas, format, result, 1, () -> true);
    }

    /** The same in bands, and given up before any that is no longer wanted. Returns whether the frame was filled. */
    public boolean toYuv(Canvas canvas, YuvFormat format, YuvFrame result, int bands, BooleanSupplier isWanted) {
        Program program = use("resolve-yuv.frag.glsl", canvas).setVec4s("yuvFromRgb", format.yuvFromRgb());
        Target target = canvas.get(PLANES).targetFor(result);
        target.bind(Blending.REPLACE);
        boolean isWhole = target.drawInBands(bands, isWanted, () -> program.drawTriangles(3));
        if (isWhole) {
            canvas.get(PLANES).read(result);
        }
        return isWhole;
    }

    private static Texture draw(Program program, Canvas.Layer layer) {
        layer.target().bind(Blending.REPLACE);
        program.drawTriangles(3);
        return layer.texture();
    }

    private Program use(String file, Canvas canvas) {
        Shader shader = shaders.computeIfAbsent(
                file,
                unused -> kit.graphics(
                        scene.node(),
                        inputs,
                        ShaderKit.screenTriangle(),
                        ShaderTemplate.beside(ResolvePass.class, file)
                                .fill("toneMapper", scene.toneMapper())
                                .fill("color", color)));
        return post.use(shader, canvas, canvas.width(), canvas.height());
    }
}
