package io.embercast.vdb.points;

import io.embercast.vdb.Vec3;

/** OpenVDB's 16-bit directions: three signs, and a point of a triangular lattice on one face of an octahedron. */
final class Directions {
    private static final int STEPS = 126;
    private static final int X_SIGN = 0x8000;

    private Directions() {}

    static int pack(double[] vector) {
        double sum = Math.abs(vector[0]) + Math.abs(vector[1]) + Math.abs(vector[2]);
        int x = (int) (Math.abs(vector[0]) * STEPS / sum);
        int y = (int) (Math.abs(vector[1]) * STEPS / sum);
        // x has six bits, so the far corner of the triangle is folded into the square's empty half.
        int bits = x < 64 ? x << 7 | y : (127 - x) << 7 | (127 - y);
        for (int axis = 0; axis < 3; axis++) {
            bits |= vector[axis] < 0 ? X_SIGN >> axis : 0;
        }
        return bits;
    }

    static double unpack(int bits, int axis) {
        int x = bits >> 7 & 63;
        int y = bits & 127;
        Vec3 onFace = x + y <= STEPS ? new Vec3(x, y, STEPS - x - y) : new Vec3(127 - x, 127 - y, x + y - 128);
        return onFace.toArray()[axis] / onFace.length() * ((bits & X_SIGN >> axis) == 0 ? 1 : -1);
    }
}
