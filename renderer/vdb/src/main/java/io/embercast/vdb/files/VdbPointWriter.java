package io.embercast.vdb.files;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Tree;
import io.embercast.vdb.ValueType;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the leaves of a point grid, in the passes that {@link VdbPointReader} reads. */
final class VdbPointWriter {
    private static final int PAGE_BYTES = 1 << 20;

    /** @param bytes its length before it was compressed */
    private record Page(Output stored, int bytes) {}

    private final Map<String, PointAttribute> attributes;
    private final VdbPointLayout layout;
    private final int[] starts;
    private final Tree offsets = new Tree(ValueType.INT32.of(0));

    VdbPointWriter(PointGrid points) {
        starts = points.leafStarts();
        attributes = new LinkedHashMap<>(points.attributes());
        List<String> groups = List.copyOf(points.groups().keySet());
        Batches.split(groups, Byte.SIZE)
                .forEach(eight -> attributes.put("__group" + attributes.size(), bitsOf(points, eight)));
        Map<String, Long> bits = new TreeMap<>();
        groups.forEach(group -> bits.put(group, (long) bits.size()));
        layout = new VdbPointLayout(
                List.copyOf(attributes.keySet()),
                attributes.values().stream().map(PointAttribute::type).toList(),
                bits,
                points.attributeMetadata());
        for (int leaf = 0; leaf < starts.length - 1; leaf++) {
            offsets.put(offsetsOf(points, starts[leaf], starts[leaf + 1]));
        }
    }

    private static PointAttribute bitsOf(PointGrid points, List<String> groups) {
        byte[] bits = new byte[points.count()];
        for (int i = 0; i < groups.size(); i++) {
            byte bit = (byte) (1 << i);
            points.where(points.group(groups.get(i))).forEach(point -> bits[point] |= bit);
        }
        return new PointAttribute(AttributeType.of("uint8", Codec.GROUP), 1, bits);
    }

    private static Leaf offsetsOf(PointGrid points, int from, int to) {
        Leaf leaf = new Leaf(points.voxel(from), ValueType.INT32);
        double[] ends = new double[Leaf.VOXELS];
        for (int point = from; point < to; point++) {
            Coord voxel = points.voxel(point);
            int slot = leaf.slotOf(voxel.x(), voxel.y(), voxel.z());
            ends[slot]++;
            leaf.activeMask().set(slot, true);
        }
        for (int slot = 1; slot < Leaf.VOXELS; slot++) {
            ends[slot] += ends[slot - 1];
        }
        leaf.setAll(0, ends);
        return leaf;
    }

    /** The tree whose topology is the grid's. */
    Tree offsets() {
        return offsets;
    }

    /** Blosc is the only compression that points have. */
    void writeLeaves(NewFile file, boolean compresses) {
        List<Leaf> leaves = offsets.leaves();
        Output out = new Output();
        out.int16(leaves.isEmpty() ? 0 : VdbPointLayout.FIXED_PASSES + 2 * attributes.size());
        if (leaves.isEmpty()) {
            file.append(out);
            return;
        }
        List<Page> voxels = leaves.parallelStream()
                .map(leaf -> pageOf(leaf.bytes(), compresses))
                .toList();
        voxels.forEach(page -> out.int16(lengthOfOffsets(page)));
        out.int8(VdbPointLayout.SHARED);
        layout.write(out);
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            int size = starts[leaf + 1] - starts[leaf];
            attributes.values().forEach(attribute -> writeHead(out, attribute, size));
        }
        List<Page> pages = attributes.values().stream()
                .flatMap(attribute -> pagesOf(attribute, compresses).stream())
                .toList();
        for (Page page : pages) {
            if (page.stored.size() < page.bytes) {
                out.int32(page.stored.size());
            }
            out.int32(page.stored.size() < page.bytes ? page.bytes : -page.bytes);
        }
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            out.mask(leaves.get(leaf).activeMask());
            out.int16(lengthOfOffsets(voxels.get(leaf)));
            out.bytes(voxels.get(leaf).stored.written());
        }
        file.append(out);
        pages.forEach(page -> file.append(page.stored));
    }

    private static int lengthOfOffsets(Page page) {
        return page.stored.size() < page.bytes ? page.stored.size() : VdbPointLayout.RAW_OFFSETS;
    }

    private static void writeHead(Output out, PointAttribute attribute, int size) {
        out.int64(VdbPointLayout.ARRAY_HEADER_BYTES + (long) size * attribute.bytesPerPoint());
        out.int8(
                VdbPointLayout.CONSTANT_STRIDE | (attribute.type().codec() == Codec.GROUP ? VdbPointLayout.HIDDEN : 0));
        out.int8(VdbPointLayout.PAGED | (attribute.stride() > 1 ? VdbPointLayout.STRIDED : 0));
        out.int32(size);
        if (attribute.stride() > 1) {
            out.int32(attribute.stride());
        }
    }

    private List<Page> pagesOf(PointAttribute attribute, boolean compresses) {
        List<ByteBuffer> pieces = new ArrayList<>();
        int from = 0;
        for (int leaf = 1; leaf < starts.length; leaf++) {
            if (leaf == starts.length - 1 || (starts[leaf + 1] - from) * attribute.bytesPerPoint() > PAGE_BYTES) {
                pieces.add(attribute.packed(from, starts[leaf]));
                from = starts[leaf];
            }
        }
        return pieces.parallelStream().map(piece -> pageOf(piece, compresses)).toList();
    }

    private static Page pageOf(ByteBuffer content, boolean compresses) {
        Output raw = new Output();
        raw.bytes(content);
        Output packed = compresses ? BloscEncoder.pack(raw.written().array(), 0, raw.size()) : raw;
        return new Page(packed.size() < raw.size() ? packed : raw, raw.size());
    }
}
