package io.embercast.vdb.files;

import io.embercast.vdb.Leaf;
import io.embercast.vdb.ValueType;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** NanoVDB's value types, and where each puts things in its nodes. Structs are aligned to 32 bytes. */
enum NanoType {
    FLOAT(1, ValueType.FLOAT),
    DOUBLE(2, ValueType.DOUBLE),
    INT32(4, ValueType.INT32),
    INT64(5, ValueType.INT64),
    VEC3_FLOAT(6, ValueType.VEC3_FLOAT),
    VEC3_DOUBLE(7, ValueType.VEC3_DOUBLE),
    MASK(8, ValueType.MASK),
    BOOL(11, ValueType.BOOL),
    FP4(13, ValueType.FLOAT),
    FP8(14, ValueType.FLOAT),
    FP16(15, ValueType.FLOAT),
    FPN(16, ValueType.FLOAT),
    VEC4_FLOAT(17, ValueType.VEC4_FLOAT),
    VEC4_DOUBLE(18, ValueType.VEC4_DOUBLE);

    /** A leaf starts with its box, its flags and its mask. */
    static final int LEAF_HEAD_BYTES = 80;
    /** A branch starts with its box and its flags. */
    static final int BRANCH_HEAD_BYTES = 32;

    private static final int ALIGNMENT = 32;
    private static final Map<Integer, String> OTHER_LABELS = Map.of(
            3,
            "int16",
            9,
            "half",
            10,
            "uint32",
            12,
            "rgba8",
            19,
            "index",
            20,
            "onindex",
            23,
            "pointindex",
            24,
            "vec3u8",
            25,
            "vec3u16",
            26,
            "uint8");

    final int code;
    final ValueType values;

    NanoType(int code, ValueType values) {
        this.code = code;
        this.values = values;
    }

    static Optional<NanoType> withCode(int code) {
        return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
    }

    /** The name of the type that a grid is loaded as, or of the one that keeps it from loading. */
    static String label(int code) {
        return withCode(code).map(type -> type.values.label()).orElse(OTHER_LABELS.getOrDefault(code, "type " + code));
    }

    /** The type that holds every value of a grid exactly, unless floats are to be quantised. */
    static NanoType holding(ValueType type, Quantization quantization) {
        return switch (type) {
            case FLOAT, HALF -> quantization == Quantization.NONE ? FLOAT : valueOf(quantization.name());
            case VEC3_INT32 -> VEC3_DOUBLE;
            default -> valueOf(type.name());
        };
    }

    boolean isQuantized() {
        return this == FP4 || this == FP8 || this == FP16 || this == FPN;
    }

    /** The binary logarithm of the bits in a quantised voxel; for FpN, its upper limit. */
    int log2Bits() {
        return switch (this) {
            case FP4 -> 2;
            case FP8 -> 3;
            default -> 4;
        };
    }

    int rootBackgroundOffset() {
        return align(28, componentBytes());
    }

    int rootBytes() {
        return afterStatistics(rootBackgroundOffset() + values.bytes());
    }

    int rootTileValueOffset() {
        return align(20, componentBytes());
    }

    int rootTileBytes() {
        return align(rootTileValueOffset() + values.bytes(), ALIGNMENT);
    }

    int tableOffset(int level) {
        return afterStatistics(BRANCH_HEAD_BYTES + 2 * slots(level) / Byte.SIZE);
    }

    /** A table entry is a value or a child's 64-bit offset. */
    int entryBytes() {
        return align(values.bytes(), Long.BYTES);
    }

    int branchBytes(int level) {
        return tableOffset(level) + slots(level) * entryBytes();
    }

    int leafValuesOffset() {
        return this == BOOL ? LEAF_HEAD_BYTES : afterStatistics(LEAF_HEAD_BYTES);
    }

    /** {@code log2Bits} matters to quantised types only. */
    int leafBytes(int log2Bits) {
        int valueBits = switch (this) {
            case MASK -> 0;
            case BOOL -> 1;
            default -> isQuantized() ? 1 << log2Bits : values.bytes() * Byte.SIZE;
        };
        return align(leafValuesOffset() + Leaf.VOXELS / Byte.SIZE * valueBits, ALIGNMENT);
    }

    /** Where data goes on after a minimum, a maximum, a mean and a deviation. */
    private int afterStatistics(int offset) {
        int statisticBytes = componentBytes();
        return align(align(offset + 2 * values.bytes(), statisticBytes) + 2 * statisticBytes, ALIGNMENT);
    }

    private int componentBytes() {
        return values.bytes() / values.components();
    }

    private static int slots(int level) {
        return 1 << (3 * (level + 3));
    }

    private static int align(int offset, int alignment) {
        return (offset + alignment - 1) / alignment * alignment;
    }
}
