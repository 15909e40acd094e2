package io.embercast.vdb.files;

import io.embercast.vdb.ValueType;

/**
 * How the values of one OpenVDB grid are stored.
 *
 * @param flags the grid's compression bits
 * @param savedAsHalf whether floating-point blocks hold 16-bit numbers
 */
record VdbEncoding(ValueType type, int flags, boolean savedAsHalf) {
    static final int ZIP = 1;
    static final int ACTIVE_MASK = 2;
    static final int BLOSC = 4;

    // The byte before a node's values tells how its inactive ones are rebuilt.
    static final int BACKGROUND = 0;
    static final int MINUS_BACKGROUND = 1;
    static final int ONE_VALUE = 2;
    static final int EITHER_SIGN_OF_BACKGROUND = 3;
    static final int ONE_VALUE_OR_BACKGROUND = 4;
    static final int TWO_VALUES = 5;
    static final int ALL_STORED = 6;

    VdbEncoding {
        savedAsHalf = savedAsHalf && type.isFloatingPoint();
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** The size of one value in a block. */
    int storedBytes() {
        return savedAsHalf ? Short.BYTES * type.components() : type.bytes();
    }

    boolean needsConversion() {
        return storedBytes() != type.bytes();
    }

    /** Leaves of flags are stored as bits, with no block. */
    boolean hasBitLeaves() {
        return type == ValueType.BOOL || type == ValueType.MASK;
    }

    boolean holdsDoubles() {
        return type.bytes() == Double.BYTES * type.components();
    }
}
