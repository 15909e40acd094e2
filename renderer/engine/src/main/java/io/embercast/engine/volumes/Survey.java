package io.embercast.engine.volumes;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.gl.TextureSizes;
import io.embercast.engine.view.Canvas;
import io.embercast.engine.view.ScreenBox;
import java.util.function.Supplier;
import org.joml.Vector2f;

/**
 * Where voxels are several pixels wide, a few rays are enough to meet every one of them. They find the depths between
 * which there is fog that can be seen, and the rays of all pixels then start and end there. In a simulation's cache, that
 * leaves out nearly half of the samples.
 */
final class Survey implements Canvas.Owned {
    /** A voxel reaches one voxel to each side, so no ray may be that far from it. */
    private static final float VOXELS_APART = 1.75f;

    /** Nearer together, the rays would cost more than they save. */
    private static final int FEWEST_PIXELS_APART = 3;

    private static final int MOST_PIXELS_APART = 8;
    private static final int GROUP_WIDTH = 4;
    private static final int GROUP_HEIGHT = 8;
    private static final Canvas.Part<Survey> PART = Survey::new;

    private final Texture spans;
    private final Vector2f lowPixel = new Vector2f();
    private int pixelsApart;

    private Survey(Canvas canvas) {
        spans = Texture.flat(
                Format.RG32F,
                TextureSizes.steady(GROUP_WIDTH * groups(canvas.width(), FEWEST_PIXELS_APART, GROUP_WIDTH), 1),
                TextureSizes.steady(GROUP_HEIGHT * groups(canvas.height(), FEWEST_PIXELS_APART, GROUP_HEIGHT), 1));
    }

    static Survey of(Canvas canvas) {
        return canvas.get(PART);
    }

    private static int groups(int pixels, int pixelsApart, int groupSide) {
        return (pixels / pixelsApart + 1) / groupSide + 1;
    }

    /**
     * Surveys a box, if that is worth it.
     *
     * @param voxelPixels the width of the smallest voxel in the picture
     */
    void take(ScreenBox box, float voxelPixels, Supplier<Program> program) {
        int allowed = (int) Math.min(VOXELS_APART * voxelPixels, MOST_PIXELS_APART);
        pixelsApart = allowed < FEWEST_PIXELS_APART ? 0 : allowed;
        lowPixel.set(box.left(), box.bottom());
        if (pixelsApart > 0) {
            bindLayout(program.get())
                    .setImage("result", spans)
                    .dispatch(
                            groups(box.right() - box.left(), pixelsApart, GROUP_WIDTH),
                            groups(box.top() - box.bottom(), pixelsApart, GROUP_HEIGHT),
                            1);
        }
    }

    Program bind(Program program) {
        return bindLayout(program).set("surveyedSpans", spans);
    }

    private Program bindLayout(Program program) {
        return program.set("surveyLowPixel", lowPixel.x, lowPixel.y).set("surveyPixels", pixelsApart);
    }

    @Override
    public void close() {
        spans.close();
    }
}
