package io.embercast.vdb.files;

import io.embercast.vdb.Leaf;

/** Codes of {@code 2^log2Bits} bits for a leaf's floats, which stand for {@code minimum + code * step}. */
record Quantizer(float minimum, float step, int log2Bits) {
    /** For FpN the coarsest that meets the tolerance, or else the finest. */
    static Quantizer of(Leaf leaf, NanoType type, double tolerance) {
        float[] values = new float[Leaf.VOXELS];
        leaf.copyFloats(0, values, 0);
        float low = values[0];
        float high = values[0];
        for (float value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        for (int log2Bits = type == NanoType.FPN ? 0 : type.log2Bits(); ; log2Bits++) {
            Quantizer quantizer = new Quantizer(low, (high - low) / lastCode(log2Bits), log2Bits);
            if (log2Bits == type.log2Bits() || quantizer.meets(values, tolerance)) {
                return quantizer;
            }
        }
    }

    int encode(double value) {
        return step == 0 ? 0 : (int) Math.min(lastCode(log2Bits), Math.round((value - minimum) / step));
    }

    void read(Input in, Leaf leaf) {
        int bits = 1 << log2Bits;
        for (int slot = 0; slot < Leaf.VOXELS; ) {
            long word = in.int64();
            for (int shift = 0; shift < Long.SIZE; shift += bits) {
                leaf.set(slot++, 0, decode((int) (word >>> shift) & lastCode(log2Bits)));
            }
        }
    }

    void write(Output out, Leaf leaf) {
        int bits = 1 << log2Bits;
        for (int slot = 0; slot < Leaf.VOXELS; ) {
            long word = 0;
            for (int shift = 0; shift < Long.SIZE; shift += bits) {
                word |= (long) encode(leaf.get(slot++, 0)) << shift;
            }
            out.int64(word);
        }
    }

    private float decode(int code) {
        return code * step + minimum;
    }

    private boolean meets(float[] values, double tolerance) {
        for (float value : values) {
            if (Math.abs(decode(encode(value)) - value) > tolerance) {
                return false;
            }
        }
        return true;
    }

    private static int lastCode(int log2Bits) {
        return (1 << (1 << log2Bits)) - 1;
    }
}
