package io.embercast.engine.grids;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.tools.Downsample;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/**
 * A grid, ready to be uploaded. Any thread may make one.
 *
 * @param layers the atlas's texels, a layer of bricks at a time
 * @param farField what {@link FarField} made of a level set, or one texel for any other grid
 */
record PackedGrid(GridFacts facts, AtlasShape shape, List<float[]> layers, FloatBuffer farField) {
    /** What one cell holds. Its one value, if it has only one, lets cells share a brick. */
    private record Survey(Coord cell, @Nullable List<Float> onlyValue, float mass, float peak) {}

    static PackedGrid of(Grid whole) {
        int coarsening = GridCells.coarseningToFit(whole, BrickBudget.bricks() / BrickReader.channelsOf(whole));
        Grid grid = coarsening == 1 ? whole : Downsample.by(coarsening, whole);

        float[] background = BrickReader.backgroundOf(grid);
        boolean isLevelSet = GridFacts.isLevelSet(grid);
        List<Survey> surveys = inBatches(
                        GridCells.of(grid), grid, (reader, cell) -> survey(cell, reader.read(cell), grid))
                .filter(it -> it.onlyValue == null || !isEmpty(it.onlyValue, background, isLevelSet))
                .toList();

        Map<Object, Integer> bricks = new HashMap<>();
        List<Coord> cellOfBrick = new ArrayList<>();
        int[] brickOfCell = surveys.stream()
                .mapToInt(it -> bricks.computeIfAbsent(it.onlyValue == null ? it.cell : it.onlyValue, unused -> {
                    cellOfBrick.add(it.cell);
                    return cellOfBrick.size() - 1;
                }))
                .toArray();
        AtlasShape shape = AtlasShape.holding(cellOfBrick.size());
        Accessor voxels = grid.tree().accessor();
        Predicate<Coord> isInside = cell -> isLevelSet && voxels.get(8 * cell.x(), 8 * cell.y(), 8 * cell.z()) < 0;
        List<Coord> cells = surveys.stream().map(Survey::cell).toList();
        BrickTable table =
                new BrickTable(BrickTable.boxAround(cells), cells, i -> shape.placeOf(brickOfCell[i]), isInside);
        return new PackedGrid(
                GridFacts.of(grid, coarsening, table, runsOf(surveys, isInside)),
                shape,
                IntStream.range(0, shape.deep())
                        .parallel()
                        .mapToObj(layer -> layer(grid, shape, cellOfBrick, layer))
                        .toList(),
                FloatBuffer.wrap(isLevelSet ? FarField.of(grid, table) : new float[4]));
    }

    private static <T> Stream<T> inBatches(List<Coord> cells, Grid grid, BiFunction<BrickReader, Coord, T> work) {
        int size = 256;
        return IntStream.range(0, (cells.size() + size - 1) / size)
                .parallel()
                .boxed()
                .flatMap(batch -> {
                    BrickReader reader = new BrickReader(grid);
                    return cells.subList(batch * size, Math.min(cells.size(), (batch + 1) * size)).stream()
                            .map(cell -> work.apply(reader, cell));
                });
    }

    private static Survey survey(Coord cell, float[] samples, Grid grid) {
        int channels = samples.length / AtlasShape.BRICK_SAMPLES;
        boolean isConstant = Arrays.equals(samples, channels, samples.length, samples, 0, samples.length - channels);
        float perDepth = GridFacts.isLevelSet(grid) ? -1 / GridFacts.rampOf(grid) : 0;
        float mass = 0;
        float peak = 0;
        for (int i = 0; i < AtlasShape.BRICK_SAMPLES; i++) {
            float density = perDepth != 0
                    ? Math.min(samples[i] * perDepth, 1)
                    : channels == 1 ? samples[i] : lengthAt(samples, i);
            if (density > 0) {
                mass += density * share(i % 9) * share(i / 9 % 9) * share(i / 81);
                peak = Math.max(peak, density);
            }
        }
        return new Survey(
                cell,
                isConstant ? List.of(samples[0], samples[channels / 2], samples[channels - 1]) : null,
                mass,
                peak);
    }

    private static float lengthAt(float[] vectors, int i) {
        return Vector3f.length(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]);
    }

    /** A sample on a face is shared with the next cell. */
    private static float share(int position) {
        return position % 8 == 0 ? 0.5f : 1;
    }

    private static boolean isEmpty(List<Float> value, float[] background, boolean isLevelSet) {
        return IntStream.range(0, 3)
                .allMatch(i -> value.get(i) == background[i] || (isLevelSet && value.get(i) == -background[i]));
    }

    private static List<Run> runsOf(List<Survey> surveys, Predicate<Coord> isInside) {
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < surveys.size(); i++) {
            Coord cell = surveys.get(i).cell;
            runs.add(new Run(cell, 1, surveys.get(i).mass, surveys.get(i).peak));
            Coord next = surveys.get(Math.min(i + 1, surveys.size() - 1)).cell;
            int gap = next.x() == cell.x() && next.y() == cell.y() ? next.z() - cell.z() - 1 : 0;
            if (gap > 0 && isInside.test(cell.plus(0, 0, 1))) {
                runs.add(new Run(cell.plus(0, 0, 1), gap, (float) gap * Leaf.VOXELS, 1));
            }
        }
        return runs;
    }

    private static float[] layer(Grid grid, AtlasShape shape, List<Coord> cellOfBrick, int layer) {
        BrickReader reader = new BrickReader(grid);
        int row = AtlasShape.BRICK_SIDE * BrickReader.channelsOf(grid);
        int side = AtlasShape.BRICK_SIDE * shape.across();
        float[] texels = new float[row * shape.across() * side * AtlasShape.BRICK_SIDE];
        int first = layer * shape.bricksPerLayer();
        for (int brick = 0; brick < Math.min(shape.bricksPerLayer(), cellOfBrick.size() - first); brick++) {
            float[] samples = reader.read(cellOfBrick.get(first + brick));
            for (int line = 0; line < 81; line++) {
                int atlasLine = line / 9 * side + brick / shape.across() * 9 + line % 9;
                System.arraycopy(
                        samples, line * row, texels, (atlasLine * shape.across() + brick % shape.across()) * row, row);
            }
        }
        return texels;
    }
}
