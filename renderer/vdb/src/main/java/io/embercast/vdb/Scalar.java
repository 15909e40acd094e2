package io.embercast.vdb;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** How one number lies in memory: little-endian, as in the files, so that blocks need no conversion. */
enum Scalar {
    FLAG(1),
    HALF(2),
    FLOAT(4),
    DOUBLE(8),
    INT32(4),
    INT64(8);

    private static final VarHandle SHORTS = view(short[].class);
    private static final VarHandle INTS = view(int[].class);
    private static final VarHandle LONGS = view(long[].class);
    private static final VarHandle FLOATS = view(float[].class);
    private static final VarHandle DOUBLES = view(double[].class);

    final int bytes;

    Scalar(int bytes) {
        this.bytes = bytes;
    }

    private static VarHandle view(Class<?> arrayType) {
        return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
    }

    double get(byte[] data, int index) {
        if (this == FLOAT) {
            return (float) FLOATS.get(data, index * Float.BYTES);
        }
        return switch (this) {
            case HALF -> Half.toFloat((short) SHORTS.get(data, index * bytes));
            case DOUBLE -> (double) DOUBLES.get(data, index * bytes);
            default -> (double) getLong(data, index);
        };
    }

    /** Reads numbers that lie {@code stride} apart, until the target is full. */
    void getAll(byte[] data, int first, int stride, double[] target) {
        if (this == FLOAT) {
            for (int i = 0; i < target.length; i++) {
                target[i] = (float) FLOATS.get(data, (first + i * stride) * Float.BYTES);
            }
        } else {
            Arrays.setAll(target, i -> get(data, first + i * stride));
        }
    }

    void setAll(byte[] data, int first, int stride, double[] source) {
        if (this == FLOAT) {
            for (int i = 0; i < source.length; i++) {
                FLOATS.set(data, (first + i * stride) * Float.BYTES, (float) source[i]);
            }
        } else {
            for (int i = 0; i < source.length; i++) {
                set(data, first + i * stride, source[i]);
            }
        }
    }

    long getLong(byte[] data, int index) {
        return switch (this) {
            case FLAG -> data[index] == 0 ? 0 : 1;
            case INT32 -> (int) INTS.get(data, index * bytes);
            case INT64 -> (long) LONGS.get(data, index * bytes);
            default -> Math.round(get(data, index));
        };
    }

    void set(byte[] data, int index, double number) {
        switch (this) {
            case FLAG -> data[index] = (byte) (number == 0 ? 0 : 1);
            case HALF -> SHORTS.set(data, index * bytes, Half.fromFloat((float) number));
            case FLOAT -> FLOATS.set(data, index * bytes, (float) number);
            case DOUBLE -> DOUBLES.set(data, index * bytes, number);
            case INT32 -> INTS.set(data, index * bytes, (int) Math.rint(number));
            case INT64 -> LONGS.set(data, index * bytes, (long) Math.rint(number));
        }
    }

    void setLong(byte[] data, int index, long number) {
        if (this == INT64) {
            LONGS.set(data, index * bytes, number);
        } else {
            set(data, index, (double) number);
        }
    }
}
