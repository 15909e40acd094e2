package io.embercast.vdb.files;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.tools.Combine;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;

/** Dense NumPy arrays in and out. Element [x, y, z] is a voxel, and a fourth axis holds a vector's components. */
public final class NpyFile {
    private static final int HEADER_ALIGNMENT = 64;
    private static final int CHUNK_BYTES = 1 << 20;

    private NpyFile() {}

    /**
     * A grid with voxels 1 wide.
     *
     * @param offset the voxel of element [0, 0, 0]
     * @param tolerance elements this close to the background become it, and are inactive
     */
    public static Grid read(Path path, Coord offset, double background, double tolerance, Work work) {
        if (!(tolerance >= 0)) {
            throw new ToolException("the tolerance must be 0 or more, not " + tolerance);
        }
        Grid grid = Input.with(path, path.toString(), in -> NpyGrid.find(in).read(in, offset, background));
        double[] usual = grid.background().toArray();
        return tolerance == 0
                ? grid
                : Combine.map(
                        grid,
                        grid.valueType(),
                        () -> voxel -> {
                            if (IntStream.range(0, usual.length)
                                    .allMatch(i -> Math.abs(voxel.a[i] - usual[i]) <= tolerance)) {
                                System.arraycopy(usual, 0, voxel.result, 0, usual.length);
                                voxel.isActive = false;
                            }
                        },
                        work);
    }

    /** The numbers of an array of shape (n, 3), row by row. */
    public static double[] readPositions(Path path) {
        return Input.with(path, path.toString(), in -> {
            NpyHeader header = NpyHeader.readRows(in);
            in.require(header.items() * header.itemBytes());
            in.requireMemory(header.items() * (header.itemBytes() + Double.BYTES));
            ByteBuffer items = ByteBuffer.wrap(in.bytes(header.items() * header.itemBytes()))
                    .order(header.order());
            double[] positions = new double[(int) header.items()];
            int rows = positions.length / 3;
            for (int i = 0; i < positions.length; i++) {
                positions[header.fortranOrder() ? i % rows * 3 + i / rows : i] = header.number(items);
            }
            return positions;
        });
    }

    /** Writes every voxel of a box, active or not. The file is replaced once the new one is whole. */
    public static void write(Path path, Grid grid, CoordBox box, Work work) {
        ValueType type = grid.valueType();
        Vec3 size = box.max().toVec3().minus(box.min().toVec3()).plus(new Vec3(1, 1, 1));
        work.require("the dense array", size.x() * size.y() * size.z() * type.bytes());
        Accessor voxels = grid.tree().accessor();
        NewFile.write(path, file -> {
            Output out = header(type, size);
            for (long x = box.min().x(); x <= box.max().x(); x++) {
                for (long y = box.min().y(); y <= box.max().y(); y++) {
                    for (long z = box.min().z(); z <= box.max().z(); z++) {
                        out.value(voxels.value((int) x, (int) y, (int) z));
                    }
                    if (out.size() > CHUNK_BYTES) {
                        work.check();
                        file.append(out);
                        out = new Output();
                    }
                }
            }
            file.append(out);
        });
    }

    private static Output header(ValueType type, Vec3 size) {
        int itemBytes = type.bytes() / type.components();
        String item = itemBytes == 1 ? "|b1" : (type.isFloatingPoint() ? "<f" : "<i") + itemBytes;
        String text = String.format(
                Locale.ROOT,
                "{'descr': '%s', 'fortran_order': False, 'shape': (%.0f, %.0f, %.0f%s), }",
                item,
                size.x(),
                size.y(),
                size.z(),
                type.components() > 1 ? ", " + type.components() : "");
        Output out = new Output();
        // Version 1.0.
        out.int64(NpyHeader.MAGIC | 1L << 48);
        String padded = text
                + " ".repeat(Math.floorMod(-(out.size() + Short.BYTES + text.length() + 1), HEADER_ALIGNMENT)) + "\n";
        out.int16(padded.length());
        out.text(padded);
        return out;
    }
}
