package io.embercast.vdb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** 8 × 8 × 8 voxels. Inactive ones hold values too: a level set keeps its sign in them. */
public final class Leaf implements Node {
    public static final int WIDTH = 8;
    public static final int VOXELS = WIDTH * WIDTH * WIDTH;

    /** Large enough for collectors to leave it where it is, and just short of a whole number of their regions. */
    private static final int SLAB_BYTES = (16 << 20) - 1024;

    private final Coord origin;
    private final ValueType type;
    private final Mask active = new Mask(VOXELS);
    private final byte[] data;
    private final int firstSlot;

    /** The leaf around {@code voxel}, all zero and inactive. Any thread may fill it before {@link Tree#put(Node)}. */
    public Leaf(Coord voxel, ValueType type) {
        this(voxel, type, new byte[VOXELS * type.bytes()], 0);
    }

    private Leaf(Coord voxel, ValueType type, byte[] data, int firstSlot) {
        this.origin = voxel.alignedTo(WIDTH);
        this.type = type;
        this.data = data;
        this.firstSlot = firstSlot;
    }

    /**
     * A new leaf around each voxel. They share a few large arrays, which spares the garbage collector from copying
     * every leaf of a large grid; an array is freed with the last of its leaves.
     *
     * @hidden
     */
    public static List<Leaf> allocate(List<Coord> voxels, ValueType type) {
        int perSlab = SLAB_BYTES / (VOXELS * type.bytes());
        Leaf[] leaves = new Leaf[voxels.size()];
        IntStream.range(0, (leaves.length + perSlab - 1) / perSlab).parallel().forEach(slab -> {
            int first = slab * perSlab;
            int count = Math.min(perSlab, leaves.length - first);
            byte[] data = new byte[count * VOXELS * type.bytes()];
            for (int i = 0; i < count; i++) {
                leaves[first + i] = new Leaf(voxels.get(first + i), type, data, i * VOXELS);
            }
        });
        return List.of(leaves);
    }

    @Override
    public Coord origin() {
        return origin;
    }

    @Override
    public int level() {
        return 0;
    }

    public ValueType valueType() {
        return type;
    }

    @Override
    public Mask activeMask() {
        return active;
    }

    @Override
    public int slotOf(int x, int y, int z) {
        return ((x & 7) << 6) | ((y & 7) << 3) | (z & 7);
    }

    @Override
    public Coord originOf(int slot) {
        return origin.plus(slot >> 6, (slot >> 3) & 7, slot & 7);
    }

    @Override
    public Value valueAt(int slot) {
        return type == ValueType.MASK ? type.of(get(slot, 0)) : type.ofBytes(data, indexOf(slot) * type.bytes());
    }

    /** One component of a voxel, with no allocation. */
    public double get(int slot, int component) {
        if (type == ValueType.MASK) {
            return active.isOn(slot) ? 1 : 0;
        }
        return type.scalar.get(
                data, indexOf(slot) * type.components() + Objects.checkIndex(component, type.components()));
    }

    /** Changes one component of a voxel, and leaves it active or inactive as it was. */
    public void set(int slot, int component, double number) {
        type.scalar.set(
                data, indexOf(slot) * type.components() + Objects.checkIndex(component, type.components()), number);
    }

    public void set(int slot, Value value, boolean isActive) {
        value.require(type).copyTo(data, indexOf(slot) * type.bytes(), 1);
        active.set(slot, isActive);
    }

    public void fill(Value value, boolean isActive) {
        value.require(type).copyTo(data, firstSlot * type.bytes(), VOXELS);
        active.setAll(isActive);
    }

    /** Writes one component of all 512 voxels, active or not, as floats in slot order. */
    public void copyFloats(int component, float[] target, int offset) {
        if (type == ValueType.FLOAT && component == 0) {
            bytes().asFloatBuffer().get(target, offset, VOXELS);
            return;
        }
        for (int slot = 0; slot < VOXELS; slot++) {
            target[offset + slot] = (float) get(slot, component);
        }
    }

    /** Writes one component of all 512 voxels, in slot order, into an array of that length. */
    public void getAll(int component, double[] target) {
        if (type == ValueType.MASK) {
            Arrays.setAll(target, slot -> get(slot, 0));
        } else {
            type.scalar.getAll(data, firstOf(component, target), type.components(), target);
        }
    }

    public void setAll(int component, double[] source) {
        type.scalar.setAll(data, firstOf(component, source), type.components(), source);
    }

    private int firstOf(int component, double[] numbers) {
        if (numbers.length != VOXELS) {
            throw new IllegalArgumentException("A leaf has " + VOXELS + " voxels, not " + numbers.length);
        }
        return firstSlot * type.components() + Objects.checkIndex(component, type.components());
    }

    /** Whether a tile could stand for it: all its voxels are equal, and all are active or none is. */
    public boolean isUniform() {
        int from = firstSlot * type.bytes();
        int to = from + VOXELS * type.bytes();
        return active.countOn() % VOXELS == 0
                && (type == ValueType.MASK
                        || Arrays.equals(data, from, to - type.bytes(), data, from + type.bytes(), to));
    }

    public Leaf copy() {
        int from = firstSlot * type.bytes();
        Leaf copy = new Leaf(origin, type, Arrays.copyOfRange(data, from, from + VOXELS * type.bytes()), 0);
        copy.active.copyFrom(active);
        return copy;
    }

    /** A live, little-endian view of the values in slot order. A mask leaf does not use it. */
    public ByteBuffer bytes() {
        return ByteBuffer.wrap(data, firstSlot * type.bytes(), VOXELS * type.bytes())
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The box around the active voxels, if there are any. */
    public Optional<CoordBox> activeBounds() {
        // Each word of the mask is a plane of one x, and each of its bytes a row of one y.
        int xs = 0;
        long plane = 0;
        for (int x = 0; x < WIDTH; x++) {
            xs |= active.word(x) == 0 ? 0 : 1 << x;
            plane |= active.word(x);
        }
        if (xs == 0) {
            return Optional.empty();
        }
        int zs = 0;
        for (int y = 0; y < WIDTH; y++) {
            zs |= (int) (plane >>> (WIDTH * y)) & 0xff;
        }
        return Optional.of(new CoordBox(
                origin.plus(lowestBit(xs), lowestBit(plane) / WIDTH, lowestBit(zs)),
                origin.plus(highestBit(xs), highestBit(plane) / WIDTH, highestBit(zs))));
    }

    private int indexOf(int slot) {
        return firstSlot + Objects.checkIndex(slot, VOXELS);
    }

    private static int lowestBit(long bits) {
        return Long.numberOfTrailingZeros(bits);
    }

    private static int highestBit(long bits) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
    }
}
