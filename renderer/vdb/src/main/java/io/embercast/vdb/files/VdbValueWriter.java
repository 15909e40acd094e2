package io.embercast.vdb.files;

import io.embercast.vdb.Branch;
import io.embercast.vdb.Half;
import io.embercast.vdb.Leaf;
import io.embercast.vdb.Mask;
import io.embercast.vdb.Value;
import io.embercast.vdb.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Writes the values of OpenVDB nodes, leaving out inactive ones where one or two values stand for them all. */
final class VdbValueWriter {
    private final Output out;
    private final VdbEncoding encoding;
    private final ValueType type;
    private final Value background;
    private final Value minusBackground;

    VdbValueWriter(Output out, VdbEncoding encoding, Value background) {
        this.out = out;
        this.encoding = encoding;
        this.type = encoding.type();
        this.background = background;
        this.minusBackground = background.negated();
    }

    /** A value outside a block keeps its full size, but must round as those in blocks do. */
    Value rounded(Value value) {
        if (!encoding.savedAsHalf()) {
            return value;
        }
        return type.of(Arrays.stream(value.toArray())
                .map(number -> Half.toFloat(Half.fromFloat((float) number)))
                .toArray());
    }

    void writeLeaf(Leaf leaf) {
        out.mask(leaf.activeMask());
        if (!encoding.hasBitLeaves()) {
            byte[] values = new byte[Leaf.VOXELS * type.bytes()];
            leaf.bytes().get(values);
            write(leaf.activeMask(), values);
            return;
        }
        out.coord(leaf.origin());
        if (type == ValueType.BOOL) {
            Mask bits = new Mask(Leaf.VOXELS);
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                bits.set(slot, leaf.get(slot, 0) != 0);
            }
            out.mask(bits);
        }
    }

    void writeTiles(Branch branch) {
        int slots = branch.activeMask().size();
        byte[] values = new byte[slots * type.bytes()];
        for (int slot = 0; slot < slots; slot++) {
            Value value = branch.childMask().isOn(slot) ? background : branch.valueAt(slot);
            value.copyTo(values, slot * type.bytes(), 1);
        }
        write(branch.activeMask(), values);
    }

    private void write(Mask active, byte[] values) {
        List<Value> inactive = firstInactiveValues(active, values);
        if (inactive.size() > 2) {
            out.int8(VdbEncoding.ALL_STORED);
            writeBlock(values, values.length);
            return;
        }
        if (inactive.size() == 2) {
            // The mask selects the second value, and some layouts take that to be the background.
            if (inactive.get(0).equals(background)) {
                Collections.reverse(inactive);
            }
            writeTwoInactive(inactive.get(0), inactive.get(1), active, values);
        } else {
            writeOneInactive(inactive.isEmpty() ? background : inactive.get(0));
        }
        byte[] packed = new byte[active.countOn() * type.bytes()];
        int to = 0;
        for (int start = active.nextOn(0); start < active.size(); ) {
            int end = active.nextOff(start);
            System.arraycopy(values, start * type.bytes(), packed, to, (end - start) * type.bytes());
            to += (end - start) * type.bytes();
            start = active.nextOn(end);
        }
        writeBlock(packed, packed.length);
    }

    /** The different inactive values, up to three. */
    private List<Value> firstInactiveValues(Mask active, byte[] values) {
        List<Value> found = new ArrayList<>();
        for (int slot = active.nextOff(0); slot < active.size() && found.size() < 3; slot = active.nextOff(slot + 1)) {
            boolean known = false;
            for (Value value : found) {
                known |= value.matches(values, slot * type.bytes());
            }
            if (!known) {
                found.add(type.ofBytes(values, slot * type.bytes()));
            }
        }
        return found;
    }

    private void writeOneInactive(Value value) {
        if (value.equals(background)) {
            out.int8(VdbEncoding.BACKGROUND);
        } else if (value.equals(minusBackground)) {
            out.int8(VdbEncoding.MINUS_BACKGROUND);
        } else {
            out.int8(VdbEncoding.ONE_VALUE);
            out.value(rounded(value));
        }
    }

    private void writeTwoInactive(Value unselected, Value selected, Mask active, byte[] values) {
        if (!selected.equals(background)) {
            out.int8(VdbEncoding.TWO_VALUES);
            out.value(rounded(unselected));
            out.value(rounded(selected));
        } else if (unselected.equals(minusBackground)) {
            out.int8(VdbEncoding.EITHER_SIGN_OF_BACKGROUND);
        } else {
            out.int8(VdbEncoding.ONE_VALUE_OR_BACKGROUND);
            out.value(rounded(unselected));
        }
        Mask selection = new Mask(active.size());
        for (int slot = active.nextOff(0); slot < active.size(); slot = active.nextOff(slot + 1)) {
            selection.set(slot, selected.matches(values, slot * type.bytes()));
        }
        out.mask(selection);
    }

    private void writeBlock(byte[] values, int bytes) {
        if (!encoding.savedAsHalf()) {
            writeBytes(values, bytes);
        } else if (bytes > 0) {
            ByteBuffer source = ByteBuffer.wrap(values, 0, bytes).order(ByteOrder.LITTLE_ENDIAN);
            Output halves = new Output();
            while (source.hasRemaining()) {
                halves.int16(Half.fromFloat(encoding.holdsDoubles() ? (float) source.getDouble() : source.getFloat()));
            }
            writeBytes(halves.written().array(), halves.size());
        }
    }

    private void writeBytes(byte[] values, int bytes) {
        if (encoding.has(VdbEncoding.ZIP | VdbEncoding.BLOSC)) {
            Output packed =
                    encoding.has(VdbEncoding.BLOSC) ? BloscEncoder.pack(values, 0, bytes) : Zlib.pack(values, bytes);
            if (packed.size() < bytes) {
                out.int64(packed.size());
                out.bytes(packed.written());
                return;
            }
            out.int64(-bytes);
        }
        out.bytes(values, 0, bytes);
    }
}
