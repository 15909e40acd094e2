package io.embercast.engine.picture;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Picture;
import java.util.Arrays;

/** A Gaussian blur. The picture is halved until the deviation is a few texels, and blurred at that size. */
final class BlurPass {
    /** Texels to each side that {@code blur.frag.glsl} reaches. */
    private static final int REACH = 8;

    private static final double WIDEST_TEXELS = 2.7;

    private final Picture source;
    private final Tape.Slot radius;
    private final Program shrink;
    private final Program blur;

    BlurPass(Picture.Blurred plan, ShaderKit kit) {
        source = plan.source();
        radius = kit.tape().add(Vectors.saturate(plan.radius()));
        shrink = kit.screenProgram(ShaderTemplate.beside(BlurPass.class, "shrink.frag.glsl"));
        blur = kit.screenProgram(ShaderTemplate.beside(BlurPass.class, "blur.frag.glsl"));
    }

    Sheets.Shown draw(Sheets sheets, int pass) {
        Sheets.Shown given = sheets.get(source);
        Texture texture = given.texture();
        double variance = Math.pow(radius.get() * texture.height(), 2);
        int part = 0;
        while (variance > WIDEST_TEXELS * WIDEST_TEXELS && texture.height() > 1) {
            Canvas.Layer half = sheets.layer(pass, part++, (texture.width() + 1) / 2, (texture.height() + 1) / 2);
            // The filter that halves has a variance of its own.
            variance = (variance - 0.75) * Math.pow((double) half.texture().height() / texture.height(), 2);
            texture = filter(shrink.use(), texture, half, Blending.REPLACE);
        }
        // So has the bilinear lookup that enlarges the result again.
        blur.use().setVec4s("taps", tapsFor(Math.max(part == 0 ? variance : variance - 1.0 / 6, 1e-4)));
        for (int axis = 0; axis < 2; axis++) {
            Canvas.Layer next = sheets.layer(pass, part++, texture.width(), texture.height());
            texture = filter(blur.set("direction", 1f - axis, (float) axis), texture, next, Blending.REPLACE);
        }
        return new Sheets.Shown(texture, 1, given.mapping());
    }

    private static float[] tapsFor(double variance) {
        double[] weights = new double[REACH + 1];
        Arrays.setAll(weights, texel -> Math.exp(-texel * texel / (2 * variance)));
        double total = 2 * Arrays.stream(weights).sum() - 1;
        float[] taps = new float[4 * (REACH / 2 + 1)];
        taps[1] = (float) (1 / total);
        for (int tap = 1; tap <= REACH / 2; tap++) {
            double both = weights[2 * tap - 1] + weights[2 * tap];
            taps[4 * tap] = (float) (2 * tap - 1 + weights[2 * tap] / Math.max(both, 1e-30));
            taps[4 * tap + 1] = (float) (both / total);
        }
        return taps;
    }

    static Texture filter(Program program, Texture from, Canvas.Layer to, Blending blending) {
        to.target().bind(blending);
        program.set("source", from)
                .set("targetSize", to.texture().width(), to.texture().height())
                .drawTriangles(3);
        return to.texture();
    }
}
