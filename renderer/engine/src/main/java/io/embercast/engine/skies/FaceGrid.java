package io.embercast.engine.skies;

import io.embercast.graph.plan.CubeResource.Layout;
import java.util.List;

/**
 * Where the faces lie in an image.
 *
 * @param cells for each {@link Face}, counted along the rows from the top left
 */
record FaceGrid(int columns, int rows, List<Integer> cells, boolean isBackUpsideDown) {
    private static final List<Integer> IN_ORDER = List.of(0, 1, 2, 3, 4, 5);

    /** How six separate images are put into one texture. */
    static final FaceGrid PACKED = new FaceGrid(3, 2, IN_ORDER, false);

    static FaceGrid of(Layout layout) {
        return switch (layout) {
            case HORIZONTAL_CROSS -> new FaceGrid(4, 3, List.of(6, 4, 1, 9, 5, 7), false);
            case VERTICAL_CROSS, UPRIGHT_VERTICAL_CROSS ->
                new FaceGrid(3, 4, List.of(5, 3, 1, 7, 4, 10), layout == Layout.VERTICAL_CROSS);
            case HORIZONTAL_STRIP -> new FaceGrid(6, 1, IN_ORDER, false);
            case VERTICAL_STRIP -> new FaceGrid(1, 6, IN_ORDER, false);
            case AUTO, EQUIRECTANGULAR -> throw new IllegalArgumentException(layout + " has no faces");
        };
    }

    /** For each face, its column, its row, and 1 or -1 for which way up it is, as a vec4. */
    float[] toVec4s() {
        float[] values = new float[4 * cells.size()];
        for (int face = 0; face < cells.size(); face++) {
            values[4 * face] = cells.get(face) % columns;
            values[4 * face + 1] = Math.floorDiv(cells.get(face), columns);
            values[4 * face + 2] = isBackUpsideDown && face == Face.BACK.number() ? -1 : 1;
        }
        return values;
    }
}
