package io.embercast.engine.view;

import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** A box in world space that grows to hold points. */
public final class Bounds {
    private static final float MARGIN = 1.12f;

    private final Vector3f min = new Vector3f(Float.POSITIVE_INFINITY);
    private final Vector3f max = new Vector3f(Float.NEGATIVE_INFINITY);

    public void include(Vector3fc point) {
        if (point.isFinite()) {
            min.min(point);
            max.max(point);
        }
    }

    /** The least corner and then the greatest, or nothing when the box is empty. */
    public List<Float> corners() {
        return min.isFinite() ? List.of(min.x, min.y, min.z, max.x, max.y, max.z) : List.of();
    }

    public Vector3f center() {
        return min.isFinite() ? min.lerp(max, 0.5f, new Vector3f()) : new Vector3f();
    }

    /** Of the sphere around it. It is never 0. */
    public float radius() {
        return min.isFinite() ? Math.max(min.distance(max) / 2, 1e-6f) : 1;
    }

    /** A camera on the +Z side that sees all of the box; or the origin from 5 m, when the box is empty. */
    public Camera framedFor(float aspect) {
        Vector3f half = new Vector3f(max).sub(min).mul(0.5f);
        Vector3f center = new Vector3f();
        float distance = 5;
        if (half.isFinite() && half.length() > 0) {
            center.set(min).add(half);
            float slope = (float) Math.tan(Math.toRadians(Camera.DEFAULT_FIELD_OF_VIEW / 2));
            float reach = Math.max(Math.max(half.y, half.x / aspect), half.z / 4);
            distance = MARGIN * reach / slope + half.z;
        }
        return Camera.looking(new Vector3f(center).add(0, 0, distance), center, Camera.DEFAULT_FIELD_OF_VIEW, 0);
    }
}
