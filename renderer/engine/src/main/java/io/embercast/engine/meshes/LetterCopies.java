package io.embercast.engine.meshes;

import io.embercast.engine.assets.GpuLettering;
import io.embercast.engine.fonts.TextBlock;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.View;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.MeshPlan;
import io.embercast.graph.plan.ModelLook;
import java.util.List;
import java.util.function.UnaryOperator;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** The glyphs of a text, each on a copy of one square. */
final class LetterCopies implements Copies {
    private final MeshCopies whole;
    private final MeshPlan.Letters plan;
    private final GpuLettering lettering;

    LetterCopies(MeshPlan mesh, MeshPlan.Letters plan, ShaderKit kit) {
        this.plan = plan;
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
    public Matrix4f worldFromObject() {
        return whole.worldFromObject();
    }

    @Override
    public boolean isSingle() {
        return !plan.move();
    }

    /** Where the letters stand at rest. */
    @Override
    public List<Vector3f> reach(List<Vector3f> objectCorners) {
        TextBlock.Box box = lettering.block().reach();
        return whole.reach(List.of(
                new Vector3f(box.left(), box.bottom(), 0),
                new Vector3f(box.right(), box.bottom(), 0),
                new Vector3f(box.left(), box.top(), 0),
                new Vector3f(box.right(), box.top(), 0)));
    }

    @Override
    public Object stamp() {
        return lettering.content();
    }
}
