package io.embercast.vdb;

import java.util.Arrays;

/** What a grid's values mean. */
public enum GridClass {
    UNKNOWN("unknown"),
    /** Signed distance in world units, negative inside, active in a narrow band around the surface. */
    LEVEL_SET("level set"),
    FOG_VOLUME("fog volume"),
    /** Vectors whose components lie on the voxel's lower faces and not at its centre. */
    STAGGERED("staggered");

    private final String label;

    GridClass(String label) {
        this.label = label;
    }

    /** The class with OpenVDB's name, or {@link #UNKNOWN}. */
    public static GridClass withLabel(String label) {
        return Arrays.stream(values())
                .filter(value -> value.label.equalsIgnoreCase(label.strip()))
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** OpenVDB's name for the class. */
    public String label() {
        return label;
    }
}
