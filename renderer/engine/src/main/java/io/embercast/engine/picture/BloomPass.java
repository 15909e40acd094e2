package io.embercast.engine.picture;

import io.embercast.engine.gl.Blending;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Canvas;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.Picture;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector4f;

/**
 * Makes a quarter-size glow of a picture. The bright part is halved again and again and summed back up (Jorge Jimenez,
 * "Next Generation Post Processing in Call of Duty", 2014).
 */
final class BloomPass {
    /** The chain ends at about this height, so the glow is as wide, against the picture, at any size. */
    private static final int SMALLEST_HEIGHT = 6;

    private final Picture source;
    private final Tape.Slot threshold;
    private final Tape.Slot spread;
    private final Program select;
    private final Program shrink;
    private final Program grow;

    BloomPass(Picture.Glow plan, ShaderKit kit) {
        source = plan.source();
        threshold = kit.tape().add(plan.threshold());
        spread = kit.tape().add(plan.spread());
        select = kit.screenProgram(ShaderTemplate.beside(BloomPass.class, "bloom-select.frag.glsl"));
        shrink = kit.screenProgram(ShaderTemplate.beside(BloomPass.class, "shrink.frag.glsl"));
        grow = kit.screenProgram(ShaderTemplate.beside(BloomPass.class, "bloom-grow.frag.glsl"));
    }

    Sheets.Shown draw(Sheets sheets, int pass) {
        Sheets.Shown light = sheets.get(source);
        int width = (light.texture().width() + 3) / 4;
        int height = (light.texture().height() + 3) / 4;
        Canvas.Layer glow = sheets.layer(pass, 0, width, height);
        Vector4f mapping = new Vector4f(
                light.texture().width() / (4f * width), light.texture().height() / (4f * height), 0, 0);
        List<Canvas.Layer> levels = new ArrayList<>();
        do {
            levels.add(sheets.layer(pass, levels.size() + 1, width, height));
            width = (width + 1) / 2;
            height = (height + 1) / 2;
        } while (height >= SMALLEST_HEIGHT);

        select.use().set("gain", light.gain()).set("threshold", threshold.get());
        Texture bright = BlurPass.filter(select, light.texture(), levels.get(0), Blending.REPLACE);
        for (int i = 1; i < levels.size(); i++) {
            BlurPass.filter(shrink.use(), levels.get(i - 1).texture(), levels.get(i), Blending.REPLACE);
        }
        // Each level is blended with the wider ones, so the glow holds the same light at any spread.
        grow.use().set("weight", 0.9f * spread.get());
        for (int i = levels.size() - 1; i > 0; i--) {
            BlurPass.filter(grow, levels.get(i).texture(), levels.get(i - 1), Blending.OVER);
        }
        return new Sheets.Shown(BlurPass.filter(grow.set("weight", 1f), bright, glow, Blending.REPLACE), 1, mapping);
    }
}
