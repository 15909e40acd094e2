package io.embercast.engine.volumes;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.grids.AtlasShape;
import io.embercast.engine.grids.BrickTable;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Some cells of a lattice: a table for rays to find them by, and a list for kernels to run over. */
final class Cells implements AutoCloseable {
    private final int count;
    private final BrickTable table;
    private final Texture tableTexture;
    private final Texture listTexture;

    /**
     * Uploads the cells at some indices of a lattice's list.
     *
     * @param box around all cells of the lattice
     * @param isInPlace whether rays find bricks where they lie in space, and not where they are stacked
     */
    Cells(List<Coord> all, CoordBox box, int[] chosen, AtlasShape stack, boolean isInPlace) {
        count = chosen.length;
        List<Coord> cells = Arrays.stream(chosen).mapToObj(all::get).toList();
        IntFunction<Coord> inBox = i ->
                cells.get(i).plus(-box.min().x(), -box.min().y(), -box.min().z());
        table = new BrickTable(
                box,
                cells,
                i -> isInPlace ? AtlasShape.placeOf(inBox.apply(i)) : stack.placeOf(chosen[i]),
                cell -> false);
        tableTexture = table.upload();
        IntBuffer words = IntBuffer.allocate(4 * count);
        for (int i = 0; i < count; i++) {
            Coord cell = inBox.apply(i);
            words.put(cell.x()).put(cell.y()).put(cell.z()).put(stack.placeOf(chosen[i]));
        }
        listTexture = Texture.ofWords(Format.RGBA32I, words.array());
    }

    int count() {
        return count;
    }

    BrickTable table() {
        return table;
    }

    Texture tableTexture() {
        return tableTexture;
    }

    Texture listTexture() {
        return listTexture;
    }

    @Override
    public void close() {
        tableTexture.close();
        listTexture.close();
    }
}
