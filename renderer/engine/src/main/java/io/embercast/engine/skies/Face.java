package io.embercast.engine.skies;

import org.joml.Vector3f;

/**
 * A face of a cube, as a camera at its centre sees it. They stand in the order of files: +X, -X, +Y, -Y, +Z, -Z. Files are
 * left-handed, so their +Z is the world's -Z, where a camera looks by default.
 */
public enum Face {
    RIGHT(1, 0, 0),
    LEFT(-1, 0, 0),
    TOP(0, 1, 0),
    BOTTOM(0, -1, 0),
    FRONT(0, 0, -1),
    BACK(0, 0, 1);

    private final int x;
    private final int y;
    private final int z;

    Face(int x, int y, int z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    public Vector3f forward() {
        return new Vector3f(x, y, z);
    }

    public Vector3f up() {
        return y == 0 ? new Vector3f(0, 1, 0) : new Vector3f(0, 0, y);
    }

    /** Towards a point of the face, which spans -1 to 1. */
    Vector3f toward(float rightward, float upward) {
        return forward().fma(rightward, forward().cross(up())).fma(upward, up());
    }

    /** Its place in {@link #values()}, which shaders and files share. */
    @SuppressWarnings("EnumOrdinal")
    int number() {
        return ordinal();
    }
}
