package io.embercast.engine.models;

import io.embercast.engine.grids.Boxes;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Vector3f;

/** A box along the axes of a model's space. */
public record Extent(Vector3f min, Vector3f max) {
    private static final int VERTEX_BUDGET = 2_000_000;
    private static final int POSES_PER_SECOND = 30;

    private static Extent empty() {
        return new Extent(new Vector3f(Float.POSITIVE_INFINITY), new Vector3f(Float.NEGATIVE_INFINITY));
    }

    public static Extent of(List<Primitive> primitives, Pose pose) {
        return empty().grown(primitives, pose);
    }

    /** Around a model in poses spread over a clip: fewer of them, the more vertices it has. */
    public static Extent throughout(Model model, Clip clip) {
        double length = clip.lengthSeconds();
        int affordable = Math.max(
                4, VERTEX_BUDGET / (model.vertices() + 16 * model.nodes().size()));
        int steps = (int) Math.min(Math.ceil(length * POSES_PER_SECOND), Math.min(affordable, 240));
        Extent extent = empty();
        for (int step = 0; step <= steps; step++) {
            extent.grown(model.primitives(), new Pose(model, clip, length * step / Math.max(1, steps)));
        }
        if (steps > 0) {
            // For what reaches further between two of the poses.
            Vector3f margin = new Vector3f(extent.max).sub(extent.min).mul(0.02f);
            extent.min.sub(margin);
            extent.max.add(margin);
        }
        return extent;
    }

    private Extent grown(List<Primitive> primitives, Pose pose) {
        Vector3f point = new Vector3f();
        for (Primitive primitive : primitives) {
            float[] positions = pose.positions(primitive);
            for (int vertex : primitive.geometry().indices()) {
                point.set(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
                min.min(point);
                max.max(point);
            }
        }
        return this;
    }

    /** Around no triangles, it is the origin. */
    public Extent orOrigin() {
        return center().isFinite() ? this : new Extent(new Vector3f(), new Vector3f());
    }

    public Vector3f center() {
        return new Vector3f(min).add(max).mul(0.5f);
    }

    public List<Vector3f> corners() {
        return Boxes.corners(new Matrix4d().translation(min), new Vector3f(max).sub(min));
    }
}
