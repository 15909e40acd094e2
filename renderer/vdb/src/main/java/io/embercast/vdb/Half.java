package io.embercast.vdb;

/**
 * IEEE 754 binary16 numbers, for which Java 17 has no conversions of its own.
 *
 * @hidden
 */
public final class Half {
    private static final float SMALLEST_STEP = 0x1p-24f;
    private static final float SMALLEST_NORMAL = 0x1p-14f;
    private static final float ROUNDS_TO_INFINITY = 65520f;
    private static final int INFINITY = 0x7c00;
    private static final int EXPONENT_BIAS_GAP = (127 - 15) << 23;

    private Half() {}

    public static float toFloat(short half) {
        int sign = (half & 0x8000) << 16;
        int magnitude = half & 0x7fff;
        if (magnitude >= INFINITY) {
            return Float.intBitsToFloat(sign | 0x7f800000 | (magnitude << 13));
        }
        if (magnitude < 0x400) {
            return Float.intBitsToFloat(sign | Float.floatToRawIntBits(magnitude * SMALLEST_STEP));
        }
        return Float.intBitsToFloat(sign | ((magnitude << 13) + EXPONENT_BIAS_GAP));
    }

    /** Rounds to the nearest half, and a tie to the even one. */
    public static short fromFloat(float value) {
        int sign = (Float.floatToRawIntBits(value) >>> 16) & 0x8000;
        float magnitude = Math.abs(value);
        if (Float.isNaN(value)) {
            return (short) (sign | INFINITY | 0x200);
        }
        if (magnitude >= ROUNDS_TO_INFINITY) {
            return (short) (sign | INFINITY);
        }
        if (magnitude < SMALLEST_NORMAL) {
            return (short) (sign | (int) Math.rint(magnitude / SMALLEST_STEP));
        }
        int bits = Float.floatToRawIntBits(magnitude) - EXPONENT_BIAS_GAP;
        return (short) (sign | ((bits + 0xfff + ((bits >> 13) & 1)) >> 13));
    }
}
