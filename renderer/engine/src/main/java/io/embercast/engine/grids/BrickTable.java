package io.embercast.engine.grids;

import static io.embercast.engine.gl.Names.join;
import static java.util.Objects.requireNonNull;

import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Texture;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3f;

/**
 * Finds a cell's brick. It is a root of up to 32³ entries over as many levels of 16³ pages as the cells' extent needs,
 * so its size follows the cells and not the space between them. See {@code bricks.glsl} for an entry's meaning.
 */
public final class BrickTable {
    /** Float coordinates get coarse beyond it. */
    public static final int MAX_EXTENT_VOXELS = 1 << 19;

    private static final int ROOT_SIDE = 32;
    private static final int PAGE_BITS = 4;
    private static final int PAGE_SIDE = 1 << PAGE_BITS;
    private static final int BRICK = 1 << 30;

    /** A block of entries. Its corner is in cells, and each entry spans 2^shift of them. */
    private record Page(int offset, Coord corner, Coord size, int shift) {
        int entries() {
            return size.x() * size.y() * size.z();
        }

        int indexOf(Coord cell) {
            int x = (cell.x() - corner.x()) >> shift;
            int y = (cell.y() - corner.y()) >> shift;
            int z = (cell.z() - corner.z()) >> shift;
            return offset + (z * size.y() + y) * size.x() + x;
        }

        Coord cellAt(int index) {
            int i = index - offset;
            return corner.plus(
                    (i % size.x()) << shift, (i / size.x() % size.y()) << shift, (i / (size.x() * size.y())) << shift);
        }
    }

    private final Coord firstCell;
    private final Coord extentCells;
    private final Page root;
    private final Map<Integer, Page> pages = new HashMap<>();
    private int[] words;
    private int used;

    /**
     * Lists cells that lie in a box.
     *
     * @param placeOfCell gives the place in the atlas for an index into {@code cells}
     * @param isInside says of a cell that is not listed whether it lies inside a level set
     */
    public BrickTable(CoordBox box, List<Coord> cells, IntUnaryOperator placeOfCell, Predicate<Coord> isInside) {

        firstCell = box.min();
        Coord last = box.max().plus(-firstCell.x(), -firstCell.y(), -firstCell.z());
        extentCells = cells.isEmpty() ? Coord.ZERO : last.plus(1, 1, 1);
        int shift = 0;
        while (Math.max(last.x(), Math.max(last.y(), last.z())) >> shift >= ROOT_SIDE) {
            shift += PAGE_BITS;
        }
        root = new Page(
                0, firstCell, new Coord(last.x() >> shift, last.y() >> shift, last.z() >> shift).plus(1, 1, 1), shift);
        words = new int[root.entries()];
        used = words.length;
        for (int i = 0; i < cells.size(); i++) {
            int index = touch(cells.get(i));
            words[index] = BRICK | placeOfCell.applyAsInt(i);
        }
        words = Arrays.copyOf(words, used);
        markEmpties(root, isInside);
        pages.values().forEach(page -> markEmpties(page, isInside));
    }

    public static CoordBox boxAround(List<Coord> cells) {
        return cells.stream()
                .map(cell -> new CoordBox(cell, cell))
                .reduce(CoordBox::union)
                .orElse(CoordBox.cube(Coord.ZERO, 1));
    }

    /** The index of a cell's own entry, after adding the pages on the way to it. */
    private int touch(Coord cell) {
        Page page = root;
        while (page.shift > 0) {
            int index = page.indexOf(cell);
            if (words[index] == 0) {
                Page child = new Page(
                        used, page.cellAt(index), new Coord(PAGE_SIDE, PAGE_SIDE, PAGE_SIDE), page.shift - PAGE_BITS);
                used += child.entries();
                words = used <= words.length ? words : Arrays.copyOf(words, 2 * used);
                words[index] = child.offset;
                pages.put(child.offset, child);
            }
            page = requireNonNull(pages.get(words[index]));
        }
        return page.indexOf(cell);
    }

    /** Gives each empty entry its chessboard distance to the nearest that is not, by a sweep each way. */
    private void markEmpties(Page page, Predicate<Coord> isInside) {
        int rowStride = page.size.x() + 2;
        int layerStride = rowStride * (page.size.y() + 2);
        int[] padded = new int[page.entries()];
        Arrays.setAll(
                padded,
                i -> 1
                        + i % page.size.x()
                        + (1 + i / page.size.x() % page.size.y()) * rowStride
                        + (1 + i / (page.size.x() * page.size.y())) * layerStride);
        int[] distances = new int[layerStride * (page.size.z() + 2)];
        // Nothing lies beyond the root. What lies beyond a page is not known here.
        Arrays.fill(distances, page.offset == 0 ? ROOT_SIDE : 0);
        for (int i = 0; i < padded.length; i++) {
            distances[padded[i]] = words[page.offset + i] == 0 ? ROOT_SIDE : 0;
        }
        int[] earlier = IntStream.range(0, 13)
                .map(n -> n % 3 - 1 + (n / 3 % 3 - 1) * rowStride + (n / 9 - 1) * layerStride)
                .toArray();
        for (int way = 1; way >= -1; way -= 2) {
            for (int i = 0; i < padded.length; i++) {
                int at = padded[way > 0 ? i : padded.length - 1 - i];
                for (int neighbour : earlier) {
                    distances[at] = Math.min(distances[at], distances[at + way * neighbour] + 1);
                }
            }
        }
        for (int i = 0; i < padded.length; i++) {
            if (words[page.offset + i] == 0) {
                words[page.offset + i] =
                        -(distances[padded[i]] << 1 | (isInside.test(page.cellAt(page.offset + i)) ? 1 : 0));
            }
        }
    }

    /** The voxel that shaders count from. */
    public Vector3d firstVoxel() {
        return new Vector3d(firstCell.toVec3().toArray()).mul(AtlasShape.CELL_VOXELS);
    }

    public Coord firstCell() {
        return firstCell;
    }

    public Vector3f extentVoxels() {
        return new Vector3f(extentCells.x(), extentCells.y(), extentCells.z()).mul(AtlasShape.CELL_VOXELS);
    }

    public Texture upload() {
        return Texture.ofWords(Format.R32I, words);
    }

    /** Sets a uniform of the GLSL type {@code Bricks}. */
    public void bind(Program program, String name, int brickStride) {
        program.setInt(join(name, ".root"), root.size.x(), root.size.y(), root.size.z(), root.shift + 3)
                .set(join(name, ".extent"), extentVoxels())
                .set(join(name, ".stride"), brickStride);
    }
}
