package io.embercast.engine.video;

import java.io.ByteArrayOutputStream;

/** Copies the fields of an H.264 NAL unit, then ends it with new ones. Handles emulation prevention (7.4.1). */
final class NalRewriter {
    private final byte[] source;
    private int sourceIndex;
    private int sourceBitsLeft;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private int pendingByte;
    private int pendingBits;
    private int zerosWritten;

    NalRewriter(byte[] source) {
        this.source = source;
        this.sourceIndex = -1;
    }

    int copyBits(int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            int bit = readBit();
            writeBits(1, bit);
            value = value << 1 | bit;
        }
        return value;
    }

    boolean copyFlag() {
        return copyBits(1) == 1;
    }

    /** Copies an Exp-Golomb code, ue(v). */
    int copyUnsigned() {
        int zeros = 0;
        while (!copyFlag()) {
            zeros++;
        }
        return (1 << zeros) - 1 + copyBits(zeros);
    }

    /** Copies se(v). */
    int copySigned() {
        int code = copyUnsigned();
        return code % 2 == 1 ? (code + 1) / 2 : -code / 2;
    }

    void writeBits(int count, int value) {
        for (int i = count - 1; i >= 0; i--) {
            pendingByte = pendingByte << 1 | (value >> i & 1);
            if (++pendingBits == 8) {
                writePendingByte();
            }
        }
    }

    void writeFlag(boolean flag) {
        writeBits(1, flag ? 1 : 0);
    }

    void writeUnsigned(int value) {
        int length = Integer.SIZE - Integer.numberOfLeadingZeros(value + 1);
        writeBits(length - 1, 0);
        writeBits(length, value + 1);
    }

    /** Adds the stop bit and returns the new unit. */
    byte[] finish() {
        writeFlag(true);
        writeBits((8 - pendingBits) % 8, 0);
        return out.toByteArray();
    }

    private int readBit() {
        if (sourceBitsLeft == 0) {
            sourceIndex++;
            if (isEscape(sourceIndex)) {
                sourceIndex++;
            }
            if (sourceIndex >= source.length) {
                throw new VideoException("The encoder made a parameter set that ends early");
            }
            sourceBitsLeft = 8;
        }
        sourceBitsLeft--;
        return source[sourceIndex] >> sourceBitsLeft & 1;
    }

    private boolean isEscape(int index) {
        return index >= 2
                && index < source.length
                && source[index] == 3
                && source[index - 1] == 0
                && source[index - 2] == 0;
    }

    private void writePendingByte() {
        if (zerosWritten >= 2 && pendingByte <= 3) {
            out.write(3);
            zerosWritten = 0;
        }
        out.write(pendingByte);
        zerosWritten = pendingByte == 0 ? zerosWritten + 1 : 0;
        pendingByte = 0;
        pendingBits = 0;
    }
}
