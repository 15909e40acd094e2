package io.embercast.engine.meshes;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Target;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.view.Canvas;
import org.jspecify.annotations.Nullable;

/** What meshes are drawn into: four samples of colour, depth and stencil for each pixel of a canvas. */
final class Samples implements Canvas.Owned {
    private static final Canvas.Part<Samples> PART = Samples::new;

    private final Texture colors;
    private final Texture depths;
    private final Target target;
    private @Nullable Layers layers;

    /** The weighted sums of the surfaces that are drawn in any order. */
    record Layers(Texture colors, Texture weights, Target target) {}

    private Samples(Canvas canvas) {
        colors = Texture.multisampled(Format.RGBA16F, canvas.width(), canvas.height());
        depths = Texture.multisampled(Format.DEPTH32F_STENCIL8, canvas.width(), canvas.height());
        target = new Target(colors, depths);
    }

    static Samples of(Canvas canvas) {
        return canvas.get(PART);
    }

    Target target() {
        return target;
    }

    Layers layers() {
        if (layers == null) {
            Texture sums = Texture.multisampled(Format.RGBA32F, colors.width(), colors.height());
            Texture weights = Texture.multisampled(Format.R32F, colors.width(), colors.height());
            layers = new Layers(sums, weights, new Target(sums, weights, depths));
        }
        return layers;
    }

    Program bind(Program program) {
        return program.set("colorSamples", colors).set("depthSamples", depths);
    }

    @Override
    public void close() {
        if (layers != null) {
            layers.target.close();
            layers.colors.close();
            layers.weights.close();
        }
        target.close();
        colors.close();
        depths.close();
    }
}
