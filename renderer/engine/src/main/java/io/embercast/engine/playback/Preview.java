package io.embercast.engine.playback;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Format;
import io.embercast.engine.images.Image8;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.code.UserCode;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Resource;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Type;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Picture;
import io.embercast.graph.problems.EffectException;
import java.util.Optional;

/** A small picture of one value. A number is grey, and a vector is red, green, blue and alpha. */
final class Preview {
    private static final Canvas.Part<Canvas.Layer> PICTURE =
            it -> Canvas.Layer.of(Format.RGBA8, it.width(), it.height());

    private final Shader shader;

    private Preview(Shader shader) {
        this.shader = shader;
    }

    /** Nothing for a matrix, or for a value that reads what only a real pass has. */
    static Optional<Preview> of(String node, Expr value, ShaderKit kit) {
        if (value.type() == Type.MAT4
                || Walk.anyPart(value, it -> it.term() instanceof Term.Lookup read && readsPictures(read.resource()))) {
            return Optional.empty();
        }
        Expr color = switch (value.width()) {
            case 1 -> Expr.join(value.as(Type.FLOAT).spread(3), Expr.ONE);
            case 2 -> Expr.join(value, Expr.ZERO, Expr.ONE);
            case 3 -> Expr.join(value, Expr.ONE);
            default -> value;
        };
        ShaderInputs inputs = new ShaderInputs();
        ShaderTemplate fragment = ShaderTemplate.beside(Preview.class, "preview.frag.glsl")
                .fill(
                        "value",
                        new GlslWriter(inputs).assign("vec4 value", color).code());
        try {
            return Optional.of(new Preview(kit.graphics(node, inputs, ShaderKit.screenTriangle(), fragment)));
        } catch (EffectException unfit) {
            return Optional.empty();
        }
    }

    Image8 draw(Canvas canvas) {
        Canvas.Layer layer = canvas.get(PICTURE);
        layer.target().bind(Blending.REPLACE);
        shader.use()
                .set("size", (float) canvas.width(), (float) canvas.height())
                .drawTriangles(3);
        Image8 image = Image8.allocate(canvas.width(), canvas.height());
        layer.texture().read(image.rgba());
        return image;
    }

    private static boolean readsPictures(Resource resource) {
        return resource instanceof Picture
                || (resource instanceof UserCode code
                        && code.textures().values().stream().anyMatch(Picture.class::isInstance));
    }
}
