package io.embercast.vdb.files;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.AttributeType;
import io.embercast.vdb.points.Codec;
import io.embercast.vdb.points.PointAttribute;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;

/**
 * Reads the leaves of a point grid, which come in passes: the lengths of their offsets, their arrays' heads, the lengths
 * of each attribute's pages, their offsets, and each attribute's pages.
 */
final class VdbPointReader {
    private static final int SKIPPED_BLOCK = 2;
    private static final int PADDED_BYTES = 128;
    /** Beyond what any of Blosc's codecs makes of a byte. */
    private static final int MAX_EXPANSION = 40_000;

    /** One leaf's share of an attribute. */
    private record Head(long bytes, int flags, int size, int stride) {
        boolean has(int flag) {
            return (flags & flag) != 0;
        }
    }

    /** @param storedBytes below 0 if it is not compressed */
    private record Page(int storedBytes, int bytes) {}

    private final Input in;
    private final List<Leaf> leaves;
    private final BloscDecoder blosc = new BloscDecoder();

    private VdbPointReader(Input in, List<Leaf> leaves) {
        this.in = in;
        this.leaves = leaves;
    }

    static PointGrid read(Input in, VdbEncoding encoding, Transform transform) {
        List<Leaf> leaves = VdbTreeReader.readTopology(in, encoding).leaves();
        if (leaves.isEmpty()) {
            return Points.of(new double[0], Map.of(), transform, Codec.NONE, Work.unwatched());
        }
        return new VdbPointReader(in, leaves).readLeaves(transform);
    }

    private PointGrid readLeaves(Transform transform) {
        int passes = in.int16();
        in.skip((long) Short.BYTES * leaves.size());
        List<List<Head>> heads = new ArrayList<>();
        VdbPointLayout layout = readHeads(heads);
        int position = layout.names().indexOf(PointGrid.POSITION);
        if (passes != VdbPointLayout.FIXED_PASSES + 2 * heads.size()
                || position < 0
                || layout.types().get(position).components()
                                * heads.get(position).get(0).stride
                        != 3) {
            throw in.error("its points have no positions, or not as many attributes as it says: the file is damaged");
        }
        List<Deque<Page>> pages = heads.stream().map(this::readPageLengths).toList();
        int[] starts = readOffsets(heads.get(position));
        Map<String, PointAttribute> attributes = new LinkedHashMap<>();
        List<PointAttribute> groupBits = new ArrayList<>();
        long bytes = 3L * Integer.BYTES * starts[leaves.size()];
        for (int i = 0; i < heads.size(); i++) {
            AttributeType type = layout.types().get(i);
            bytes += (long) starts[leaves.size()] * heads.get(i).get(0).stride * type.bytes();
            in.requireMemory(bytes);
            PointAttribute attribute = readAttribute(type, heads.get(i), pages.get(i), starts);
            if (type.codec() == Codec.GROUP) {
                groupBits.add(attribute);
            } else {
                attributes.put(layout.names().get(i), attribute);
            }
        }
        Map<String, BitSet> groups = new TreeMap<>();
        layout.groups().forEach((name, bit) -> groups.put(name, membersOf(bit, groupBits)));
        return new PointGrid("", transform, Map.of(), voxelsOf(starts), attributes, groups, layout.metadata());
    }

    /** Fills in a list of heads for each attribute. */
    private VdbPointLayout readHeads(List<List<Head>> heads) {
        int flags = in.int8();
        VdbPointLayout layout = readLayout(flags);
        layout.names().forEach(name -> heads.add(new ArrayList<>()));
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            if (leaf > 0 && (flags & VdbPointLayout.SHARED) == 0) {
                flags = in.int8();
                if (!readLayout(flags).equals(layout)) {
                    throw in.refusal("its leaves have different attributes, which is not supported");
                }
            }
            for (int i = 0; i < heads.size(); i++) {
                heads.get(i).add(readHead(layout.names().get(i)));
            }
        }
        return layout;
    }

    private VdbPointLayout readLayout(int flags) {
        if (flags > (VdbPointLayout.SHARED | SKIPPED_BLOCK)) {
            throw in.error("its attributes start with the unknown code " + flags + ": the file is damaged");
        }
        VdbPointLayout layout = VdbPointLayout.read(in);
        in.skip((flags & SKIPPED_BLOCK) == 0 ? 0 : in.int64());
        return layout;
    }

    private Head readHead(String name) {
        long bytes = in.int64() - VdbPointLayout.ARRAY_HEADER_BYTES;
        boolean hasConstantStride = (in.int8() & VdbPointLayout.CONSTANT_STRIDE) != 0;
        int flags = in.int8();
        int size = in.int32();
        boolean isStrided = (flags & VdbPointLayout.STRIDED) != 0;
        int stride = isStrided ? in.int32() : 1;
        if (isStrided && !hasConstantStride) {
            throw in.refusal(
                    "the attribute " + Input.quote(name) + " has a stride that varies, which is not supported");
        }
        if (bytes < 1 || bytes > Input.MAX_ARRAY_BYTES || size < 0 || stride < 1 || stride > 1 << 16 || flags > 0xf) {
            throw in.error("the attribute " + Input.quote(name) + " has an impossible size: the file is damaged");
        }
        return new Head(bytes, flags, size, stride);
    }

    /** A page holds the arrays of several leaves, and no array lies on two. */
    private Deque<Page> readPageLengths(List<Head> heads) {
        Deque<Page> pages = new ArrayDeque<>();
        long left = 0;
        for (Head head :
                heads.stream().filter(it -> it.has(VdbPointLayout.PAGED)).toList()) {
            if (left == 0) {
                int stored = in.int32();
                pages.add(new Page(stored, stored > 0 ? in.int32() : -stored));
                left = pages.getLast().bytes;
            }
            left -= head.bytes;
            if (left < 0) {
                throw in.error("an attribute runs past the end of its page: the file is damaged");
            }
        }
        return pages;
    }

    /** Each voxel gets the number of points in its leaf up to its own end. Gives each leaf's first point. */
    private int[] readOffsets(List<Head> positions) {
        int[] starts = new int[leaves.size() + 1];
        int bytes = Leaf.VOXELS * Integer.BYTES;
        for (int i = 0; i < leaves.size(); i++) {
            Leaf leaf = leaves.get(i);
            in.mask(leaf.activeMask());
            int stored = in.int16();
            leaf.bytes().put(stored == VdbPointLayout.RAW_OFFSETS ? in.bytes(bytes) : unpack(stored, bytes));
            double end = 0;
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                if (leaf.get(slot, 0) < end || leaf.get(slot, 0) > positions.get(i).size) {
                    throw in.error("a voxel's points lie outside its leaf: the file is damaged");
                }
                end = leaf.get(slot, 0);
            }
            if (starts[i] + end > Integer.MAX_VALUE / 3.0) {
                throw in.refusal("it has over 715 million points");
            }
            starts[i + 1] = starts[i] + (int) end;
        }
        return starts;
    }

    private PointAttribute readAttribute(AttributeType type, List<Head> heads, Deque<Page> pages, int[] starts) {
        int stride = heads.get(0).stride;
        int each = stride * type.bytes();
        if ((long) each * starts[leaves.size()] > Input.MAX_ARRAY_BYTES) {
            throw in.refusal("one of its attributes takes over 2 GiB");
        }
        ByteBuffer all = ByteBuffer.allocate(each * starts[leaves.size()]);
        ByteBuffer page = ByteBuffer.allocate(0);
        for (int leaf = 0; leaf < heads.size(); leaf++) {
            Head head = heads.get(leaf);
            boolean isUniform = head.has(VdbPointLayout.UNIFORM);
            long whole = isUniform ? type.bytes() : (long) head.size * each;
            if (!head.has(VdbPointLayout.PAGED)) {
                page = ByteBuffer.wrap(
                        !isUniform && in.int8() == 1 ? unpack((int) head.bytes, whole) : in.bytes(head.bytes));
            } else if (!page.hasRemaining() && !pages.isEmpty()) {
                Page next = pages.remove();
                page = ByteBuffer.wrap(
                        next.storedBytes > 0 ? unpack(next.storedBytes, next.bytes) : in.bytes(next.bytes));
            }
            int wanted = (starts[leaf + 1] - starts[leaf]) * each;
            if (head.stride != stride || whole > page.remaining() || (!isUniform && wanted > whole)) {
                throw in.error("an attribute has too few values for its points: the file is damaged");
            }
            for (int done = 0; done < wanted; done += isUniform ? type.bytes() : wanted) {
                all.put(page.array(), page.position(), isUniform ? type.bytes() : wanted);
            }
            page.position(page.position() + (int) whole);
        }
        return new PointAttribute(type, stride, all.array());
    }

    /** OpenVDB pads what is short before it compresses it. */
    private byte[] unpack(int storedBytes, long bytes) {
        if (storedBytes < BloscDecoder.HEADER_BYTES
                || bytes > Math.min(Input.MAX_ARRAY_BYTES, (long) storedBytes * MAX_EXPANSION)) {
            throw in.error("a block of " + storedBytes + " bytes cannot hold " + bytes + ": the file is damaged");
        }
        in.requireMemory(bytes);
        int from = in.take(storedBytes);
        boolean isPadded =
                ByteBuffer.wrap(in.array()).order(ByteOrder.LITTLE_ENDIAN).getInt(from + 4) == PADDED_BYTES;
        byte[] unpacked = new byte[(int) (isPadded ? Math.max(bytes, PADDED_BYTES) : bytes)];
        try {
            blosc.unpack(in.array(), from, storedBytes, unpacked, 0, unpacked.length);
        } catch (DataFormatException e) {
            throw in.error("the compressed block that ends here is damaged: " + e.getMessage());
        }
        return unpacked.length == bytes ? unpacked : Arrays.copyOf(unpacked, (int) bytes);
    }

    private BitSet membersOf(long bit, List<PointAttribute> groupBits) {
        if (bit < 0 || bit / Byte.SIZE >= groupBits.size()) {
            throw in.error("a group has no attribute to hold it: the file is damaged");
        }
        PointAttribute bits = groupBits.get((int) (bit / Byte.SIZE));
        BitSet members = new BitSet();
        IntStream.range(0, bits.points())
                .filter(point -> ((int) bits.get(point, 0) >> (bit % Byte.SIZE) & 1) != 0)
                .forEach(members::set);
        return members;
    }

    private int[] voxelsOf(int[] starts) {
        IntBuffer voxels = IntBuffer.allocate(3 * starts[leaves.size()]);
        for (int i = 0; i < leaves.size(); i++) {
            Leaf leaf = leaves.get(i);
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                Coord voxel = leaf.originOf(slot);
                while (voxels.position() < 3 * (starts[i] + leaf.get(slot, 0))) {
                    voxels.put(voxel.x()).put(voxel.y()).put(voxel.z());
                }
            }
        }
        return voxels.array();
    }
}
