package io.embercast.vdb.sampling;

/** How a value between voxel centres is found. All three agree with OpenVDB's samplers. */
public enum Interpolation {
    /** The nearest voxel. */
    POINT,
    /** From the 8 voxels around. */
    TRILINEAR,
    /** Parabolas through 27 voxels. It may overshoot them. */
    QUADRATIC
}
