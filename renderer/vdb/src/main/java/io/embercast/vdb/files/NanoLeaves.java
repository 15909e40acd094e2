package io.embercast.vdb.files;

import io.embercast.vdb.CoordBox;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Statistics;
import io.embercast.vdb.Value;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** NanoVDB's leaves, read and written. */
final class NanoLeaves {
    private static final int FLAGS_OFFSET = 15;
    private static final int HAS_BOX = 2;
    private static final int LOG2_BITS_SHIFT = 5;

    private NanoLeaves() {}

    static void read(Input in, NanoType type, Leaf leaf) {
        long start = in.position();

        int flags = in.seek(start + FLAGS_OFFSET).int8();
        in.mask(leaf.activeMask());
        if (type.isQuantized()) {
            int log2Bits = type == NanoType.FPN ? flags >> LOG2_BITS_SHIFT : type.log2Bits();
            if (log2Bits > type.log2Bits()) {
                throw in.error("a leaf cannot have " + (1 << log2Bits) + " bits a voxel: the file is damaged");
            }
            Quantizer quantizer = new Quantizer(in.float32(), in.float32(), log2Bits);
            quantizer.read(in.seek(start + type.leafValuesOffset()), leaf);
        } else if (type == NanoType.BOOL) {
            Mask bits = new Mask(Leaf.VOXELS);
            in.mask(bits);
            bits.slotsOn().forEach(slot -> leaf.set(slot, 0, 1));
        } else if (type != NanoType.MASK) {
            ByteBuffer values = leaf.bytes();
            int from = in.seek(start + type.leafValuesOffset()).take(values.capacity());
            values.put(in.array(), from, values.capacity());
        }
    }

    /** {@code quantizer} is there for the quantised types alone. */
    static void write(Output out, NanoType type, Leaf leaf, Statistics statistics, @Nullable Quantizer quantizer) {
        int start = out.size();
        int log2Bits = quantizer == null ? 0 : quantizer.log2Bits();
        CoordBox box = statistics.bounds().orElse(CoordBox.cube(leaf.origin(), 1));
        out.coord(box.min());
        out.int8(box.max().x() - box.min().x());
        out.int8(box.max().y() - box.min().y());
        out.int8(box.max().z() - box.min().z());
        out.int8((statistics.bounds().isPresent() ? HAS_BOX : 0)
                | (type == NanoType.FPN ? log2Bits << LOG2_BITS_SHIFT : 0));
        out.mask(leaf.activeMask());
        if (quantizer != null) {
            out.floats(quantizer.minimum(), quantizer.step());
            out.int16(statistics
                    .min()
                    .map(min -> quantizer.encode(min.asDouble()))
                    .orElse(0));
            out.int16(statistics
                    .max()
                    .map(max -> quantizer.encode(max.asDouble()))
                    .orElse(0));
            out.padTo(start + type.leafValuesOffset());
            quantizer.write(out, leaf);
        } else if (type == NanoType.BOOL) {
            new Quantizer(0, 1, 0).write(out, leaf);
        } else if (type != NanoType.MASK) {
            writeExtremes(out, type, statistics);
            out.padTo(start + type.leafValuesOffset());
            if (leaf.valueType() == type.values) {
                out.bytes(leaf.bytes());
            } else {
                IntStream.range(0, Leaf.VOXELS).forEach(slot -> out.value(widened(leaf.valueAt(slot), type)));
            }
        }
        out.padTo(start + type.leafBytes(log2Bits));
    }

    /** Every kind of node but a quantised leaf holds them alike. */
    static void writeExtremes(Output out, NanoType type, Statistics statistics) {
        out.value(widened(statistics.min().orElse(type.values.of(0)), type));
        out.value(widened(statistics.max().orElse(type.values.of(0)), type));
    }

    static Value widened(Value value, NanoType type) {
        return value.type() == type.values ? value : type.values.of(value.toArray());
    }
}
