package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import org.jspecify.annotations.Nullable;

/**
 * A mesh of the scene.
 *
 * @param worldFromMesh leaves out the instances' own transforms
 * @param instances null for a single mesh
 */
public record MeshPlan(
        ModelLook look,
        Expr worldFromMesh,
        Expr visible,
        @Nullable Instances instances) {
    /** Set it on a tape to work out one instance's transform. */
    public static final Term.Signal INSTANCE = new Term.Signal("instance");

    /**
     * Copies of the mesh.
     *
     * @param meshFromInstance as the CPU can work it out, to know where they are; null when only the GPU can
     */
    public record Instances(Expr count, @Nullable Expr meshFromInstance) {}
}
