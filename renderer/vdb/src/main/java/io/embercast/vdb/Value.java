package io.embercast.vdb;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One immutable value of any {@link ValueType}, which also makes them. Equal means equal bit for bit. */
public final class Value {
    private final ValueType type;
    private final byte[] data;

    Value(ValueType type, byte[] data) {
        this.type = type;
        this.data = data;
    }

    public ValueType type() {
        return type;
    }

    public double component(int component) {
        return type.scalar.get(data, component);
    }

    /** The number, or a vector's first component. */
    public double asDouble() {
        return component(0);
    }

    public long asLong() {
        return type.scalar.getLong(data, 0);
    }

    public double[] toArray() {
        return IntStream.range(0, type.components())
                .mapToDouble(this::component)
                .toArray();
    }

    /** The value with its sign changed; for a flag, the other one. */
    public Value negated() {
        return switch (type.scalar) {
            case FLAG -> type.of(1 - asDouble());
            case INT64 -> type.ofLong(-asLong());
            default -> type.of(Arrays.stream(toArray()).map(number -> -number).toArray());
        };
    }

    /** Writes the value's little-endian bytes {@code count} times in a row. */
    public void copyTo(byte[] target, int offset, int count) {
        int total = count * data.length;
        int done = Math.min(total, data.length);
        System.arraycopy(data, 0, target, offset, done);
        for (; done < total; done *= 2) {
            System.arraycopy(target, offset, target, offset + done, Math.min(done, total - done));
        }
    }

    /** Whether the bytes at {@code offset} are this value's. */
    public boolean matches(byte[] source, int offset) {
        return Arrays.equals(data, 0, data.length, source, offset, offset + data.length);
    }

    Value require(ValueType expected) {
        if (type != expected) {
            throw new IllegalArgumentException("A " + expected.label() + " tree cannot hold a " + type.label());
        }
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Value value && type == value.type && Arrays.equals(data, value.data);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(data);
    }

    @Override
    public String toString() {
        if (type.components() > 1) {
            return Arrays.toString(toArray());
        }
        return type.isFloatingPoint() ? Double.toString(asDouble()) : Long.toString(asLong());
    }
}
