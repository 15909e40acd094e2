package io.embercast.engine.view;

import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.gl.TextureSizes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The fog in front of every point of a view, on a coarse grid of columns and depths, so that any number of particles can
 * each find theirs with one fetch. Only the depths at which there is a volume get slices.
 */
public final class FogSlices implements Canvas.Owned {
    private static final int SLICES = 48;

    /** Every GPU takes a 3D texture 2,048 wide. */
    private static final int MOST_COLUMNS = 2047;

    private static final int MOST_SPANS = 8;
    private static final Map<Draft, Canvas.Part<FogSlices>> BY_DRAFT = Arrays.stream(Draft.values())
            .collect(Collectors.toMap(draft -> draft, draft -> canvas -> new FogSlices(canvas, draft)));

    private final int columnPixels;
    private final Texture texture;

    /** For each stretch of depth, apart from the others: its start and its length, then two unused. */
    private final float[] spans = new float[4 * MOST_SPANS];

    private float slicesPerMetre;
    private ScreenBox covered = new ScreenBox(0, 0, 0, 0, 0, 0);

    private FogSlices(Canvas canvas, Draft draft) {
        columnPixels = 1
                + Math.max(
                        (Math.min(canvas.width(), canvas.height()) - 1) / draft.fogRows,
                        (Math.max(canvas.width(), canvas.height()) - 1) / MOST_COLUMNS);
        texture = Texture.solid(
                Format.RGBA16F,
                TextureSizes.steady(columnsOver(canvas.width()), 1),
                TextureSizes.steady(columnsOver(canvas.height()), 1),
                SLICES);
    }

    public static FogSlices of(Canvas canvas) {
        return canvas.get(requireNonNull(BY_DRAFT.get(canvas.draft())));
    }

    private int columnsOver(int pixels) {
        return (pixels + columnPixels - 1) / columnPixels;
    }

    /** Runs {@code fog-slices.comp.glsl} over the boxes of the fogs. */
    public void fill(Program program, View view, List<ScreenBox> boxes) {
        covered = boxes.stream().reduce(ScreenBox::union).orElse(new ScreenBox(0, 0, 0, 0, 0, 0));
        Arrays.fill(spans, 0);
        List<ScreenBox> nearFirst = boxes.stream()
                .sorted(Comparator.comparing(ScreenBox::nearDepth))
                .toList();
        float reached = 0;
        float total = 0;
        for (int i = 0; i < nearFirst.size(); i++) {
            spans[4 * i] = Math.max(reached, nearFirst.get(i).nearDepth());
            reached = Math.max(reached, nearFirst.get(i).farDepth());
            spans[4 * i + 1] = reached - spans[4 * i];
            total += spans[4 * i + 1];
        }
        if (total > 0) {
            slicesPerMetre = (SLICES - 1) / total;
            view.bind(program);
            bindLayout(program)
                    .setImage("result", texture)
                    .dispatch(
                            (columnsOver(covered.right() - covered.left()) + 7) / 8,
                            (columnsOver(covered.top() - covered.bottom()) + 7) / 8,
                            1);
        }
    }

    void bind(Program program) {
        bindLayout(program).set("fogSlices", texture).set("fogSliceTexelSize", texture.texelSize());
    }

    private Program bindLayout(Program program) {
        return program.setVec4s("fogSpans", spans)
                .set("fogSlicesPerMetre", slicesPerMetre)
                .set("fogColumnPixels", columnPixels)
                .set("fogLowPixel", covered.left(), covered.bottom())
                .set(
                        "fogColumns",
                        columnsOver(covered.right() - covered.left()),
                        columnsOver(covered.top() - covered.bottom()));
    }

    @Override
    public void close() {
        texture.close();
    }
}
