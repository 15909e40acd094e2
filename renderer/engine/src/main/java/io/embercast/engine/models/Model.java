package io.embercast.engine.models;

import io.embercast.graph.limits.Limit;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Triangles on a tree of nodes that clips move. It is in metres, with Y up.
 *
 * @param nodes each after its parent
 * @param warnings what was left out and why, as sentences
 */
public record Model(List<Joint> nodes, List<Primitive> primitives, List<Clip> clips, List<String> warnings) {
    static final int MAX_TRIANGLES = Limit.TRIANGLES.value();
    static final int MAX_VERTICES = MAX_TRIANGLES / 2;

    /**
     * A node of the tree, at rest.
     *
     * @param parent -1 for a root
     */
    public record Joint(
            int parent, Matrix4dc parentFromNode, Vector3dc translation, Quaterniondc rotation, Vector3dc scale) {
        static Joint of(int parent, Matrix4dc matrix) {
            Vector3d scale = matrix.getScale(new Vector3d()).mul(matrix.determinant3x3() < 0 ? -1 : 1, 1, 1);
            Quaterniond rotation = new Matrix4d(matrix)
                    .scale(1 / scale.x, 1 / scale.y, 1 / scale.z)
                    .getNormalizedRotation(new Quaterniond());
            return new Joint(
                    parent,
                    matrix,
                    matrix.getTranslation(new Vector3d()),
                    rotation.isFinite() ? rotation : new Quaterniond(),
                    scale);
        }
    }

    static Model of(Geometry geometry) {
        Primitive whole = new Primitive("shape", geometry, Material.PLAIN, 0, Primitive.rigid(0));
        return new Model(List.of(Joint.of(-1, new Matrix4d())), List.of(whole), List.of(), List.of());
    }

    public int vertices() {
        return primitives.stream().mapToInt(it -> it.geometry().vertices()).sum();
    }

    public int triangles() {
        return primitives.stream().mapToInt(it -> it.geometry().triangles()).sum();
    }

    static void requireSize(long vertices, long triangles) {
        if (vertices > MAX_VERTICES || triangles > MAX_TRIANGLES) {
            throw new ModelException("it has over " + MAX_VERTICES + " vertices or " + MAX_TRIANGLES + " triangles"
                    + Limit.TRIANGLES.hint());
        }
    }
}
