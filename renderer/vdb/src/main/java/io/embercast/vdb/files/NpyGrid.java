package io.embercast.vdb.files;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Coord;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A dense NumPy array as one grid: element [x, y, z] is voxel (x, y, z), and zeros stay inactive. */
record NpyGrid(GridInfo info, NpyHeader header, long start) implements StoredGrid {
    private static final int CHUNK_ITEMS = 1 << 14;

    static Contents list(Input in) {
        return new Contents(Map.of(), List.of(find(in)));
    }

    static NpyGrid find(Input in) {
        NpyHeader header = NpyHeader.read(in);
        in.require(header.items() * header.itemBytes());
        boolean scalar = header.valueType().components() == 1;
        GridInfo info = new GridInfo(
                scalar ? "density" : "vectors",
                header.valueType().label(),
                scalar ? GridClass.FOG_VOLUME : GridClass.UNKNOWN,
                Map.of(),
                Optional.empty());
        return new NpyGrid(info, header, in.position());
    }

    @Override
    public Grid read(Input file, Map<Long, Tree> trees) {
        return read(file, Coord.ZERO, 0);
    }

    Grid read(Input file, Coord offset, double background) {
        Input in = file.inGrid(info.name(), start);
        Tree tree = new Tree(header.valueType().of(background));
        double usual = tree.background().asDouble();
        Accessor voxels = tree.accessor();
        int[] shape = header.shape().stream().mapToInt(size -> size).toArray();
        int[] at = new int[shape.length];
        long leaves = 0;
        for (long left = header.items(); left > 0; left -= CHUNK_ITEMS) {
            ByteBuffer items = ByteBuffer.wrap(in.bytes(Math.min(left, CHUNK_ITEMS) * header.itemBytes()))
                    .order(header.order());
            for (; items.hasRemaining(); advance(at, shape)) {
                double number = header.number(items);
                if (number == usual) {
                    continue;
                }
                int x = offset.x() + at[0];
                int y = offset.y() + at[1];
                int z = offset.z() + at[2];
                if (voxels.leaf(x, y, z) == null) {
                    in.requireMemoryForLeaves(++leaves, tree.valueType());
                }
                Leaf leaf = voxels.touchLeaf(x, y, z);
                int slot = leaf.slotOf(x, y, z);
                if (leaf.valueType() == ValueType.INT64) {
                    long exact = header.integer(items.position(items.position() - header.itemBytes()));
                    leaf.set(slot, ValueType.INT64.ofLong(exact), true);
                } else {
                    leaf.set(slot, at[3], number);
                    leaf.activeMask().set(slot, true);
                }
            }
        }
        return new Grid(info.name(), tree, Transform.IDENTITY, info.gridClass());
    }

    private void advance(int[] at, int[] shape) {
        for (int i = 0; i < at.length; i++) {
            int axis = header.fortranOrder() ? i : at.length - 1 - i;
            if (++at[axis] < shape[axis]) {
                return;
            }
            at[axis] = 0;
        }
    }
}
