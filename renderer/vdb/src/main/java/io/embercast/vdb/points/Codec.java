package io.embercast.vdb.points;

import java.util.Arrays;
import java.util.Optional;

/** How an attribute's values are packed. */
public enum Codec {
    NONE("null"),
    /** Floats as halves, and 32-bit integers in 16 bits. */
    TRUNCATED("trnc"),
    /** Fixed point from -0.5 to 0.5, which is a position within its voxel. */
    POSITION_8("fxpt8"),
    POSITION_16("fxpt16"),
    /** Fixed point from 0 to 1. */
    UNIT_8("ufxpt8"),
    UNIT_16("ufxpt16"),
    /** A direction in 16 bits. */
    UNIT_VECTOR("uvec"),
    /** A number that stands for a text: see {@link PointGrid#text}. */
    STRING("str"),
    /** In a file, a bit for each of eight groups. */
    GROUP("grp");

    private final String label;

    Codec(String label) {
        this.label = label;
    }

    public static Optional<Codec> withLabel(String label) {
        return Arrays.stream(values())
                .filter(codec -> codec.label.equals(label))
                .findFirst();
    }

    /** OpenVDB's name for it. */
    public String label() {
        return label;
    }
}
