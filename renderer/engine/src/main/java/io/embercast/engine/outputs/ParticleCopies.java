package io.embercast.engine.outputs;

import io.embercast.engine.meshes.Copies;
import io.embercast.engine.particles.Layout;
import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.particles.Population;
import io.embercast.engine.particles.SlotList;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.plan.ModelLook;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.SystemPlan;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;

/** The particles of an {@code outputMesh}. */
public final class ParticleCopies implements Copies {
    /** Only the GPU knows where particles are, so their shadows are drawn within this far of their emitter. */
    private static final float SHADOW_REACH_METRES = 3;

    private final SystemPlan system;
    private final ModelLook look;
    private final DepthSort sort;
    private final Tape.Slot visible;
    private final Tape.Slot origin;

    private ParticleCopies(SystemPlan system, ModelLook look, ShaderKit kit) {
        this.system = system;
        this.look = look;
        sort = new DepthSort(system, kit);
        visible = kit.tape().add(system.visible());
        origin = kit.tape().add(system.origin());
    }

    public static List<Copies> allOf(Plan plan, ShaderKit kit) {
        return plan.systems().stream()
                .flatMap(system -> system.models().stream().<Copies>map(look -> new ParticleCopies(system, look, kit)))
                .toList();
    }

    @Override
    public ModelLook look() {
        return look;
    }

    @Override
    public ShaderTemplate fill(ShaderTemplate vertex, GlslWriter writer) {
        writer.assign("float isShown", system.isShown());
        return Layout.of(system).fill(vertex.fill("isParticle", true), false);
    }

    @Override
    public boolean isShown() {
        return visible.isTrue();
    }

    @Override
    public Batch batch(View view, ParticleWorld world, boolean isFarFirst) {
        Population population = world.population(system.node());
        SlotList list =
                isFarFirst && population.living().count() > 1 ? sort.farToNear(view, population) : population.living();
        return new Batch(list.count(), program -> list.bind(population.bind(program)));
    }

    @Override
    public Matrix4fc worldFromObject() {
        return new Matrix4f().translation(new Vector3f(origin.peek()));
    }

    @Override
    public boolean isSingle() {
        return false;
    }

    @Override
    public List<Vector3f> reach(List<Vector3f> objectCorners) {
        Vector3f half = new Vector3f(SHADOW_REACH_METRES);
        return List.of(new Vector3f(origin.peek()).sub(half), new Vector3f(origin.peek()).add(half));
    }

    @Override
    public Object stamp() {
        return new Object();
    }
}
