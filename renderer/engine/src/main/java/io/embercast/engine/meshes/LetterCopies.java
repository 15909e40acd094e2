package io.embercast.engine.meshes;

import io.embercast.engine.assets.GpuLettering;
import io.embercast.engine.fonts.TextBlock;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Term;
import io.embercast.graph.expr.Walk;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.MeshPlan;
import io.embercast.graph.plan.ModelLook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** The glyphs of a text, each on a copy of one square. */
final class LetterCopies implements Copies {
    private static final int MOST_FOLLOWED = 200;

    private final MeshCopies whole;
    private final Tape tape;
    private final Tape.@Nullable Slot motion;
    private final boolean moves;
    private final GpuLettering lettering;

    LetterCopies(MeshPlan mesh, MeshPlan.Letters plan, ShaderKit kit) {
        Expr moved = plan.motion();
        moves = !Matrices.IDENTITY.equals(moved);
        // A signal on the kit's tape makes the effect count as animated.
        boolean followsTime = moved != null
                && Walk.anyPart(
                        moved,
                        it -> it.term() instanceof Term.Signal signal && !MeshPlan.Letters.LETTER.contains(signal));
        tape = followsTime ? kit.tape() : new Tape();
        motion = moved == null ? null : tape.add(moved);
        whole = new MeshCopies(mesh, kit.tape());
        lettering = (GpuLettering) kit.resource(mesh.look().node(), plan.lettering());
    }

    @Override
    public ModelLook look() {
        return whole.look();
    }

    @Override
    public ShaderTemplate fill(ShaderTemplate vertex, GlslWriter writer) {
        return whole.fill(vertex, writer);
    }

    @Override
    public boolean isShown() {
        return whole.isShown() && !lettering.block().glyphs().isEmpty();
    }

    @Override
    public Batch batch(View view, ParticleWorld world, boolean isFarFirst) {
        return new Batch(lettering.block().glyphs().size(), UnaryOperator.identity());
    }

    @Override
    public Matrix4fc worldFromObject() {
        return whole.worldFromObject();
    }

    @Override
    public boolean isSingle() {
        return motion != null && (!moves || lettering.block().glyphs().size() <= MOST_FOLLOWED);
    }

    /** Where the letters stand at rest and, if that is known, where they are now. */
    @Override
    public List<Vector3f> reach(List<Vector3f> objectCorners) {
        TextBlock block = lettering.block();
        List<Vector3f> points = new ArrayList<>(cornersOf(block.reach()));
        if (motion != null && moves && isSingle()) {
            for (TextBlock.Glyph glyph : block.glyphs()) {
                TextBlock.Letter it = glyph.letter();
                float[] facts = {it.index(), it.word(), it.line(), block.letterCount(), it.x(), it.y()};
                for (int i = 0; i < facts.length; i++) {
                    tape.set(MeshPlan.Letters.LETTER.get(i), facts[i]);
                }
                tape.run();
                Matrix4f moved = new Matrix4f()
                        .set(motion.peek())
                        .translate(-it.x(), -it.y(), 0)
                        .translateLocal(it.x(), it.y(), 0);
                cornersOf(glyph.box()).stream()
                        .map(moved::transformPosition)
                        .filter(Vector3f::isFinite)
                        .forEach(points::add);
            }
        }
        return whole.reach(points);
    }

    private static List<Vector3f> cornersOf(TextBlock.Box box) {
        return List.of(
                new Vector3f(box.left(), box.bottom(), 0),
                new Vector3f(box.right(), box.bottom(), 0),
                new Vector3f(box.left(), box.top(), 0),
                new Vector3f(box.right(), box.top(), 0));
    }

    @Override
    public Object stamp() {
        return lettering.content();
    }
}
