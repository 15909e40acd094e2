package io.embercast.engine.volumes;

import io.embercast.engine.gl.Buffer;
import io.embercast.engine.gl.Format;
import io.embercast.engine.gl.GlContext;
import io.embercast.engine.gl.Program;
import io.embercast.engine.gl.Shared;
import io.embercast.engine.gl.Texture;
import io.embercast.engine.grids.AtlasShape;
import io.embercast.engine.grids.BrickBudget;
import io.embercast.engine.grids.BrickTable;
import io.embercast.engine.grids.GridFacts;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Vec3;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3f;

/**
 * The voxels on which a fog is lit: every cell that one of its grids reaches into, each with a brick of its own. Where
 * they fill much of their box, the bricks of full resolution lie as they do in space, so that rays can run on from one
 * to the next without looking it up.
 */
final class Lattice implements AutoCloseable {
    /** Bricks may lie in place if that takes no more than this many times the memory. */
    private static final double WASTE_FOR_SPEED = 1.75;

    /** Few enough that a small GPU lights them before its driver's watchdog steps in. */
    private static final int BRICKS_PER_DISPATCH = 2048;

    /** There a dispatch holds up those of every other context until it ends. */
    private static final int BRICKS_PER_DISPATCH_IN_SOFTWARE = 128;

    private static final int GROUP_SIZE = 32;

    /** A brick's marks say that it has fog on the lower faces of some axes, with a bit of the index for each axis. */
    private static final int MARKS_PER_BRICK = 8;

    private final Footprint footprint;
    private final CoordBox box;
    private final Matrix4dc gridFromLattice;
    private final boolean isInPlace;
    private final AtlasShape stack;
    private final Shared<Cells> all;
    private Shared<Cells> occupied;

    /** The bricks of {@link #occupied}. A fog that changes often keeps to the same. */
    private BitSet kept = new BitSet();

    Lattice(List<GridFacts> grids, double detail) {
        footprint = Footprint.of(grids, detail);
        box = BrickTable.boxAround(footprint.cells());
        Vec3 size = box.max().toVec3().minus(box.min().toVec3()).plus(new Vec3(1, 1, 1));
        double affordable = Math.min(WASTE_FOR_SPEED * bricks(), BrickBudget.bricks()) * AtlasShape.BRICK_SAMPLES;
        isInPlace = Math.max(size.x(), Math.max(size.y(), size.z())) <= AtlasShape.MOST_ACROSS
                && size.x() * size.y() * size.z() * Leaf.VOXELS <= affordable;
        stack = AtlasShape.holding(bricks());
        all = cellsAt(IntStream.range(0, bricks()));
        occupied = all.retain();
        kept.set(0, bricks());
        gridFromLattice = footprint.gridFromVoxel().translate(all.get().table().firstVoxel(), new Matrix4d());
    }

    Lattice(Lattice other) {
        footprint = other.footprint;
        box = other.box;
        gridFromLattice = other.gridFromLattice;
        isInPlace = other.isInPlace;
        stack = other.stack;
        all = other.all.retain();
        occupied = other.occupied.retain();
        kept = other.kept;
    }

    private Shared<Cells> cellsAt(IntStream indices) {
        return new Shared<>(new Cells(footprint.cells(), box, indices.toArray(), stack, isInPlace), Cells::close);
    }

    int bricks() {
        return footprint.cells().size();
    }

    int coarsening() {
        return footprint.coarsening();
    }

    Matrix4dc gridFromLattice() {
        return gridFromLattice;
    }

    Vector3f extentVoxels() {
        return all.get().table().extentVoxels();
    }

    Texture atlas(Format format, int spacingVoxels, int atlases) {
        if (!liesInPlace(spacingVoxels)) {
            return stack.texture(format, sideOf(spacingVoxels), atlases);
        }
        Vector3f size = extentVoxels().add(1, 1, 1);
        return Texture.solid(format, (int) size.x, (int) size.y, (int) size.z);
    }

    /** In such an atlas, rays also read the cells that kernels leave out. */
    boolean liesInPlace(int spacingVoxels) {
        return isInPlace && spacingVoxels == 1;
    }

    /** In place, the samples on a brick's far faces are its neighbours' own. */
    private int sideOf(int spacingVoxels) {
        return AtlasShape.CELL_VOXELS / spacingVoxels + (liesInPlace(spacingVoxels) ? 0 : 1);
    }

    void bindTable(Program program, String sampler, String uniform) {
        occupied.get().table().bind(program.set(sampler, occupied.get().tableTexture()), uniform, sideOf(1));
    }

    /**
     * Runs {@code density.comp.glsl} on every brick. A formula often leaves most of them empty, and until the next call
     * rays and kernels then leave those out.
     */
    void dispatchAndCull(Program program) {
        int[] marks = new int[MARKS_PER_BRICK * bricks()];
        if (marks.length == 0) {
            return;
        }
        try (Buffer buffer = new Buffer((long) Integer.BYTES * marks.length)) {
            buffer.zero(0, buffer.sizeBytes());
            dispatch(all.get(), program.set("Marks", buffer), 1, 1);
            buffer.read(0, marks);
        }
        BitSet marked = new BitSet();
        List<Coord> cells = footprint.cells();
        for (int i = 0; i < marks.length; i++) {
            int faces = i % MARKS_PER_BRICK;
            for (int below = 0; below <= faces && marks[i] != 0; below++) {
                if ((below & ~faces) == 0) {
                    Coord sharer =
                            cells.get(i / MARKS_PER_BRICK).plus(-(below & 1), -((below >> 1) & 1), -(below >> 2));
                    int index = below == 0 ? i / MARKS_PER_BRICK : Collections.binarySearch(cells, sharer);
                    marked.set(index >= 0 ? index : i / MARKS_PER_BRICK);
                }
            }
        }
        if (!marked.equals(kept)) {
            occupied.release();
            occupied = marked.cardinality() == bricks() ? all.retain() : cellsAt(marked.stream());
            kept = marked;
        }
    }

    /** Runs a program that includes {@code lattice.glsl} on every sample of every brick, for each of some atlases. */
    void dispatch(Program program, int spacingVoxels, int atlases) {
        dispatch(occupied.get(), program, spacingVoxels, atlases);
    }

    private void dispatch(Cells cells, Program program, int spacingVoxels, int atlases) {
        int side = sideOf(spacingVoxels);
        program.set("latticeCells", cells.listTexture())
                .set("brickSide", side)
                .set("sampleSpacing", spacingVoxels)
                .set("atlasBricksDeep", stack.deep());
        GlContext gl = GlContext.current();
        int batch = gl.isSoftware() ? BRICKS_PER_DISPATCH_IN_SOFTWARE : BRICKS_PER_DISPATCH;
        for (int first = 0; first < cells.count(); first += batch) {
            gl.stopIfUnwanted();
            program.setInt("firstBrick", first)
                    .dispatch(
                            (side * side * side - 1) / GROUP_SIZE + 1, Math.min(batch, cells.count() - first), atlases);
        }
    }

    @Override
    public void close() {
        occupied.release();
        all.release();
    }
}
