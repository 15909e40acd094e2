package io.embercast.engine.meshes;

import io.embercast.engine.gl.Program;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.view.View;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.ModelLook;
import java.util.List;
import java.util.function.UnaryOperator;
import org.joml.Matrix4fc;
import org.joml.Vector3f;

/** The places in which a model is drawn: one mesh, its instances, or the particles of a system. */
public interface Copies {
    /** The copies of one frame, in order. */
    record Batch(int count, UnaryOperator<Program> bind) {}

    ModelLook look();

    /** Fills {@code isParticle}, {@code banks} and {@code load}, and writes {@code isShown}. */
    ShaderTemplate fill(ShaderTemplate vertex, GlslWriter writer);

    boolean isShown();

    /** May run programs of its own. */
    Batch batch(View view, ParticleWorld world, boolean isFarFirst);

    /** The transform of the only copy, or of what all copies are placed by. The next call may overwrite it. */
    Matrix4fc worldFromObject();

    boolean isSingle();

    /** Points in the world that all copies of a box lie between, as far as is known. */
    List<Vector3f> reach(List<Vector3f> objectCorners);

    /** Equal to an earlier one if there are the same copies, given the same uniforms. */
    Object stamp();
}
