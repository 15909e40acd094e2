package io.embercast.vdb.files;

/** How many bits NanoVDB keeps of each voxel of a float grid. The steps span each leaf's own range. */
public enum Quantization {
    NONE,
    FP4,
    FP8,
    FP16,
    /** From 1 to 16 bits, the fewest with which each leaf meets a tolerance. */
    FPN
}
