package io.embercast.vdb;

import java.util.Arrays;
import java.util.Optional;

/** What each voxel of a grid holds. */
public enum ValueType {
    FLOAT("float", Scalar.FLOAT, 1),
    DOUBLE("double", Scalar.DOUBLE, 1),
    HALF("half", Scalar.HALF, 1),
    INT32("int32", Scalar.INT32, 1),
    INT64("int64", Scalar.INT64, 1),
    BOOL("bool", Scalar.FLAG, 1),
    /** Topology alone: a voxel is 1 where it is active and 0 elsewhere. */
    MASK("mask", Scalar.FLAG, 1),
    VEC3_FLOAT("vec3s", Scalar.FLOAT, 3),
    VEC3_DOUBLE("vec3d", Scalar.DOUBLE, 3),
    VEC3_INT32("vec3i", Scalar.INT32, 3),
    VEC4_FLOAT("vec4s", Scalar.FLOAT, 4),
    VEC4_DOUBLE("vec4d", Scalar.DOUBLE, 4);

    final Scalar scalar;
    private final String label;
    private final int components;

    ValueType(String label, Scalar scalar, int components) {
        this.label = label;
        this.scalar = scalar;
        this.components = components;
    }

    public static Optional<ValueType> withLabel(String label) {
        return Arrays.stream(values()).filter(type -> type.label.equals(label)).findFirst();
    }

    /** OpenVDB's name for the type, such as {@code float} or {@code vec3s}. */
    public String label() {
        return label;
    }

    public int components() {
        return components;
    }

    /** The size of one value, with all its components. */
    public int bytes() {
        return scalar.bytes * components;
    }

    public boolean isFloatingPoint() {
        return scalar == Scalar.HALF || scalar == Scalar.FLOAT || scalar == Scalar.DOUBLE;
    }

    /** A value from one number for each component, or from one for all. Whole types round to the nearest. */
    public Value of(double... numbers) {
        if (numbers.length != 1 && numbers.length != components) {
            throw new IllegalArgumentException(
                    "A " + label + " has " + components + " components, not " + numbers.length);
        }
        byte[] data = new byte[bytes()];
        for (int component = 0; component < components; component++) {
            scalar.set(data, component, numbers[component % numbers.length]);
        }
        return new Value(this, data);
    }

    /** Like {@link #of}, but exact for 64-bit integers that a double cannot hold. */
    public Value ofLong(long number) {
        byte[] data = new byte[bytes()];
        for (int component = 0; component < components; component++) {
            scalar.setLong(data, component, number);
        }
        return new Value(this, data);
    }

    /** A value from {@link #bytes()} little-endian bytes. */
    public Value ofBytes(byte[] source, int offset) {
        if (scalar == Scalar.FLAG) {
            return of(source[offset]);
        }
        return new Value(this, Arrays.copyOfRange(source, offset, offset + bytes()));
    }
}
