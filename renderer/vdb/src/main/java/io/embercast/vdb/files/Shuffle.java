package io.embercast.vdb.files;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Blosc's filters, which group the like bytes or bits of numbers so that they pack better. */
final class Shuffle {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private Shuffle() {}

    static void applyBytes(byte[] source, int from, int length, int width, byte[] target) {
        int count = length / width;
        for (int plane = 0; plane < width; plane++) {
            for (int i = 0; i < count; i++) {
                target[plane * count + i] = source[from + i * width + plane];
            }
        }
        System.arraycopy(source, from + count * width, target, count * width, length - count * width);
    }

    static void undoBytes(byte[] source, int length, int width, byte[] target, int to) {
        int count = length / width;
        if (width == Integer.BYTES) {
            for (int i = 0; i < count; i++) {
                int low = (source[i] & 0xff) | ((source[count + i] & 0xff) << 8);
                int high = (source[2 * count + i] & 0xff) | (source[3 * count + i] << 8);
                INTS.set(target, to + i * Integer.BYTES, low | (high << 16));
            }
        } else {
            for (int plane = 0; plane < width; plane++) {
                for (int i = 0; i < count; i++) {
                    target[to + i * width + plane] = source[plane * count + i];
                }
            }
        }
        System.arraycopy(source, count * width, target, to + count * width, length - count * width);
    }

    static void undoBits(byte[] source, int length, int width, byte[] target, int to) {
        int count = length / width;
        System.arraycopy(source, 0, target, to, length);
        if (count % Byte.SIZE != 0) {
            // Blosc leaves such a block as it was.
            return;
        }
        Arrays.fill(target, to, to + count * width, (byte) 0);
        for (int plane = 0; plane < width * Byte.SIZE; plane++) {
            for (int i = 0; i < count; i++) {
                int bit = (source[plane * (count / Byte.SIZE) + i / Byte.SIZE] >> (i % Byte.SIZE)) & 1;
                target[to + i * width + plane / Byte.SIZE] |= (byte) (bit << (plane % Byte.SIZE));
            }
        }
    }
}
