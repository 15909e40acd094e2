package io.embercast.engine.picture;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.BloomPlan;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the canvas's light and writes a quarter-size glow, which the resolve adds. The bright part is halved again and
 * again and summed back up (Jorge Jimenez, "Next Generation Post Processing in Call of Duty", 2014).
 */
public final class BloomPass {
    /** The chain ends at about this height, so the glow is as wide, against the picture, at any size. */
    private static final int SMALLEST_HEIGHT = 6;

    private static final Canvas.Part<Chain> CHAIN = Chain::new;

    private record Settings(Tape.Slot intensity, Tape.Slot threshold, Tape.Slot spread) {}

    private final List<Settings> blooms;
    private final Program select;
    private final Program shrink;
    private final Program grow;

    public BloomPass(List<BloomPlan> plans, Expr exposure, ShaderKit kit) {
        Tape tape = kit.tape();
        // The threshold is a brightness in the finished picture.
        Expr perExposure = Expr.ONE.over(exposure.max(Expr.fixed(1e-9)));
        blooms = plans.stream()
                .map(it -> new Settings(
                        tape.add(it.intensity()), tape.add(it.threshold().times(perExposure)), tape.add(it.spread())))
                .toList();
        select = kit.screenProgram(ShaderTemplate.beside(BloomPass.class, "bloom-select.frag.glsl"));
        shrink = kit.screenProgram(ShaderTemplate.beside(BloomPass.class, "bloom-shrink.frag.glsl"));
        grow = kit.screenProgram(ShaderTemplate.beside(BloomPass.class, "bloom-grow.frag.glsl"));
    }

    static Texture glowOf(Canvas canvas) {
        return canvas.get(CHAIN).glow.texture();
    }

    public void draw(Canvas canvas) {
        Chain chain = canvas.get(CHAIN);
        List<Canvas.Layer> levels = chain.levels;
        Blending intoGlow = Blending.REPLACE;
        for (Settings bloom : blooms) {
            levels.get(0).target().bind(Blending.REPLACE);
            select.use()
                    .set("source", canvas.light().texture())
                    .set("threshold", bloom.threshold.get())
                    .drawTriangles(3);
            for (int i = 1; i < levels.size(); i++) {
                filter(shrink.use(), levels.get(i - 1), levels.get(i), Blending.REPLACE);
            }
            // Each level is blended with the wider ones, so the glow holds the same light at any spread.
            float wider = 0.9f * bloom.spread.get();
            for (int i = levels.size() - 1; i > 0; i--) {
                filter(grow.use().set("weight", wider), levels.get(i), levels.get(i - 1), Blending.OVER);
            }
            filter(grow.use().set("weight", bloom.intensity.get()), levels.get(0), chain.glow, intoGlow);
            intoGlow = Blending.ADD;
        }
    }

    private static void filter(Program program, Canvas.Layer from, Canvas.Layer to, Blending blending) {
        to.target().bind(blending);
        program.set("source", from.texture())
                .set("targetSize", to.texture().width(), to.texture().height())
                .drawTriangles(3);
    }

    private static final class Chain implements Canvas.Owned {
        final List<Canvas.Layer> levels = new ArrayList<>();
        final Canvas.Layer glow;

        Chain(Canvas canvas) {
            int width = (canvas.width() + 3) / 4;
            int height = (canvas.height() + 3) / 4;
            glow = Canvas.Layer.of(Format.RGBA32F, width, height);
            do {
                levels.add(Canvas.Layer.of(Format.RGBA32F, width, height));
                width = (width + 1) / 2;
                height = (height + 1) / 2;
            } while (height >= SMALLEST_HEIGHT);
        }

        @Override
        public void close() {
            levels.forEach(Canvas.Layer::close);
            glow.close();
        }
    }
}
