package io.embercast.graph.plan;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Term;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mesh of the scene.
 *
 * @param worldFromMesh leaves out the instances' own transforms
 * @param instances null for a single mesh
 * @param letters null unless it is a text, whose own space is in ems
 */
public record MeshPlan(
        ModelLook look,
        Expr worldFromMesh,
        Expr visible,
        @Nullable Instances instances,
        @Nullable Letters letters) {
    /** Set it on a tape to work out one instance's transform. */
    public static final Term.Signal INSTANCE = new Term.Signal("instance");

    /**
     * Copies of the mesh.
     *
     * @param meshFromInstance as the CPU can work it out, to know where they are; null when only the GPU can
     */
    public record Instances(Expr count, @Nullable Expr meshFromInstance) {}

    /**
     * A copy for each glyph of a text.
     *
     * @param motion about a letter's middle, in ems, as the CPU can work it out from the signals {@link #LETTER}; null when
     *     only the GPU can
     */
    public record Letters(Lettering lettering, @Nullable Expr motion) {
        /** A letter's index, word and line, the number of letters, and the x and y of its middle. */
        public static final List<Term.Signal> LETTER = Stream.of("index", "word", "line", "count", "x", "y")
                .map(it -> new Term.Signal("letter " + it))
                .toList();
    }
}
