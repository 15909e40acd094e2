package io.embercast.engine.grids;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Boxes that start at the origin of a space of their own. */
public final class Boxes {
    private Boxes() {}

    public static List<Vector3f> corners(Matrix4dc outerFromBox, Vector3fc size) {
        List<Vector3f> corners = new ArrayList<>(8);
        Vector3d corner = new Vector3d();
        for (int i = 0; i < 8; i++) {
            corners.add(outerFromBox
                    .transformPosition(corner.set(i & 1, i >> 1 & 1, i >> 2).mul(size))
                    .get(new Vector3f()));
        }
        return corners;
    }
}
