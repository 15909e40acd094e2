package io.embercast.engine.grids;

import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Node;
import io.embercast.vdb.Statistics;
import io.embercast.vdb.Tree;
import io.embercast.vdb.Value;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector2f;
import org.joml.Vector3f;

/**
 * All that the CPU keeps of a grid on the GPU.
 *
 * @param coarsening how many of the file's voxels one of these is wide
 * @param gridFromIndex from voxel coordinates as the tree has them
 * @param rampLength the depth over which a level set's density rises to 1
 * @param range the least and the greatest active value
 * @param activeBounds in voxels
 * @param nodes the origin and the level of each node of the tree
 */
public record GridFacts(
        int coarsening,
        Matrix4dc gridFromIndex,
        boolean isLevelSet,
        boolean isVector,
        boolean isStaggered,
        Vector3f background,
        float rampLength,
        Vector2f range,
        Optional<CoordBox> activeBounds,
        BrickTable table,
        List<Run> runs,
        IntBuffer nodes) {
    static GridFacts of(Grid grid, int coarsening, BrickTable table, List<Run> runs) {
        Statistics total = grid.summary().total();
        Tree tree = grid.tree();
        int[] nodes = Stream.<List<? extends Node>>of(tree.leaves(), tree.branches(1), tree.branches(2))
                .flatMap(List::stream)
                .flatMapToInt(node -> IntStream.of(
                        node.origin().x(), node.origin().y(), node.origin().z(), node.level()))
                .toArray();
        return new GridFacts(
                coarsening,
                new Matrix4d().set(grid.transform().worldFromIndexMatrix()),
                isLevelSet(grid),
                BrickReader.channelsOf(grid) > 1,
                grid.gridClass() == GridClass.STAGGERED,
                new Vector3f(BrickReader.backgroundOf(grid)),
                rampOf(grid),
                new Vector2f(
                        total.min().map(Value::asDouble).orElse(0.0).floatValue(),
                        total.max().map(Value::asDouble).orElse(0.0).floatValue()),
                total.bounds(),
                table,
                runs,
                IntBuffer.wrap(nodes));
    }

    static boolean isLevelSet(Grid grid) {
        return grid.gridClass() == GridClass.LEVEL_SET && BrickReader.channelsOf(grid) == 1;
    }

    static float rampOf(Grid grid) {
        double voxel = Math.cbrt(Math.abs(grid.transform().determinant()));
        double band = grid.background().asDouble();
        return (float) (band > 0 ? Math.min(band, 2 * voxel) : voxel);
    }

    /** From the coordinates that shaders use, which start at the table's first voxel. */
    public Matrix4d gridFromTable() {
        return gridFromIndex.translate(table.firstVoxel(), new Matrix4d());
    }
}
