package io.embercast.vdb.files;

import io.embercast.vdb.Half;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;

/** Reads the values of OpenVDB nodes. It reuses its scratch space, so each thread needs its own. */
final class VdbValueReader {
    private static final int COORD_BYTES = 3 * Integer.BYTES;

    private final Input in;
    private final VdbEncoding encoding;
    private final ValueType type;
    private final Value background;
    private final Value minusBackground;
    private final BloscDecoder blosc = new BloscDecoder();
    private final Mask skippedMask = new Mask(Leaf.VOXELS);
    private final byte[] leafValues;
    private byte[] halves = new byte[0];
    private byte[] packed = new byte[0];

    VdbValueReader(Input in, VdbEncoding encoding, Value background) {
        this.in = in;
        this.encoding = encoding;
        this.type = encoding.type();
        this.background = background;
        this.minusBackground = background.negated();
        this.leafValues = new byte[Leaf.VOXELS * type.bytes()];
    }

    void readLeaf(Leaf leaf) {
        in.mask(leaf.activeMask());
        if (!encoding.hasBitLeaves()) {
            read(leaf.activeMask(), leafValues);
            leaf.bytes().put(leafValues);
            return;
        }
        in.skip(COORD_BYTES);
        if (type == ValueType.BOOL) {
            Mask bits = new Mask(Leaf.VOXELS);
            in.mask(bits);
            bits.slotsOn().forEach(slot -> leaf.set(slot, 0, 1));
        }
    }

    /** Passes over a leaf without unpacking it. */
    void skipLeaf() {
        in.mask(skippedMask);
        if (encoding.hasBitLeaves()) {
            in.skip(COORD_BYTES + (type == ValueType.BOOL ? Leaf.VOXELS / 8L : 0L));
            return;
        }
        int layout = readLayout();
        in.skip((long) inactiveValueCount(layout) * type.bytes() + (hasSelection(layout) ? Leaf.VOXELS / 8L : 0L));
        in.skip(Math.abs(readBlockLength(storedCount(layout, skippedMask) * encoding.storedBytes())));
    }

    /** Reads a value for every slot of a node. */
    void read(Mask active, byte[] target) {
        int layout = readLayout();
        Value unselected = layout == VdbEncoding.BACKGROUND ? background : minusBackground;
        if (inactiveValueCount(layout) > 0) {
            unselected = in.value(type);
        }
        Value selected = inactiveValueCount(layout) > 1 ? in.value(type) : background;
        Mask selection = null;
        if (hasSelection(layout)) {
            selection = new Mask(active.size());
            in.mask(selection);
        }
        int count = storedCount(layout, active);
        if (count == active.size()) {
            readValues(count, target);
            return;
        }
        if (packed.length < target.length) {
            packed = new byte[target.length];
        }
        readValues(count, packed);
        unselected.copyTo(target, 0, active.size());
        if (selection != null) {
            for (int start = selection.nextOn(0); start < selection.size(); ) {
                int end = selection.nextOff(start);
                selected.copyTo(target, start * type.bytes(), end - start);
                start = selection.nextOn(end);
            }
        }
        spreadPacked(active, target);
    }

    private void spreadPacked(Mask active, byte[] target) {
        int from = 0;
        for (int start = active.nextOn(0); start < active.size(); ) {
            int end = active.nextOff(start);
            int bytes = (end - start) * type.bytes();
            System.arraycopy(packed, from, target, start * type.bytes(), bytes);
            from += bytes;
            start = active.nextOn(end);
        }
    }

    private int readLayout() {
        int layout = in.int8();
        if (layout > VdbEncoding.ALL_STORED) {
            throw in.error("a node starts with the unknown code " + layout + ": the file is damaged");
        }
        return layout;
    }

    private static int inactiveValueCount(int layout) {
        return switch (layout) {
            case VdbEncoding.ONE_VALUE, VdbEncoding.ONE_VALUE_OR_BACKGROUND -> 1;
            case VdbEncoding.TWO_VALUES -> 2;
            default -> 0;
        };
    }

    private static boolean hasSelection(int layout) {
        return layout >= VdbEncoding.EITHER_SIGN_OF_BACKGROUND && layout <= VdbEncoding.TWO_VALUES;
    }

    private int storedCount(int layout, Mask active) {
        return encoding.has(VdbEncoding.ACTIVE_MASK) && layout != VdbEncoding.ALL_STORED
                ? active.countOn()
                : active.size();
    }

    private void readValues(int count, byte[] target) {
        int bytes = count * encoding.storedBytes();
        if (!encoding.needsConversion()) {
            readBlock(bytes, target);
            return;
        }
        if (halves.length < bytes) {
            halves = new byte[bytes];
        }
        readBlock(bytes, halves);
        ByteBuffer source = ByteBuffer.wrap(halves).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer widened = ByteBuffer.wrap(target).order(ByteOrder.LITTLE_ENDIAN);
        boolean doubles = encoding.holdsDoubles();
        for (int i = 0; i < bytes / Short.BYTES; i++) {
            float number = Half.toFloat(source.getShort(i * Short.BYTES));
            if (doubles) {
                widened.putDouble(i * Double.BYTES, number);
            } else {
                widened.putFloat(i * Float.BYTES, number);
            }
        }
    }

    private void readBlock(int bytes, byte[] target) {
        int length = readBlockLength(bytes);
        if (length <= 0) {
            in.bytes(target, bytes);
            return;
        }
        int from = in.take(length);
        try {
            if (encoding.has(VdbEncoding.BLOSC)) {
                blosc.unpack(in.array(), from, length, target, 0, bytes);
            } else {
                Zlib.unpack(in.array(), from, length, target, 0, bytes);
            }
        } catch (DataFormatException e) {
            throw in.error("the compressed block that ends here is damaged: " + e.getMessage());
        }
    }

    /** The length of a compressed block, or minus that of a raw one. */
    private int readBlockLength(int bytes) {
        // An empty block of halves is left out whole, length and all.
        if (!encoding.has(VdbEncoding.ZIP | VdbEncoding.BLOSC) || (bytes == 0 && encoding.savedAsHalf())) {
            return -bytes;
        }
        long length = in.int64();
        if (length <= 0 ? length != -bytes : length > 2L * bytes + 1024) {
            throw in.error("a block length of " + length + " is impossible for " + bytes
                    + " bytes of values: the file is damaged");
        }
        return (int) length;
    }
}
