package io.embercast.engine.meshes;

import io.embercast.engine.particles.ParticleWorld;
import io.embercast.engine.view.View;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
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

/** A mesh of the scene, or its instances. */
final class MeshCopies implements Copies {
    private static final int MOST_LOOKED_AT = 256;

    private final MeshPlan plan;
    private final Tape.Slot worldFromMesh;
    private final Tape.Slot visible;
    private final Tape.Slot count;
    private final Matrix4f place = new Matrix4f();

    /** Where some instances stand at time 0. */
    private final List<Matrix4f> someInstances = new ArrayList<>();

    // The last answer of reach, which a frame asks for often, and what it was for.
    private List<Vector3f> reach = List.of();
    private List<Vector3f> reachCorners = List.of();
    private final Matrix4f reachPlace = new Matrix4f();

    MeshCopies(MeshPlan plan, Tape tape) {
        this.plan = plan;
        worldFromMesh = tape.add(plan.worldFromMesh());
        visible = tape.add(plan.visible());
        MeshPlan.Instances instances = plan.instances();
        count = tape.add(instances == null ? Expr.ONE : instances.count());
        if (instances == null || instances.meshFromInstance() == null) {
            someInstances.add(new Matrix4f());
            return;
        }
        Tape own = new Tape();
        Tape.Slot transform = own.add(instances.meshFromInstance());
        float copies = own.add(instances.count()).get();
        int looks = Math.max(1, Math.min((int) copies, MOST_LOOKED_AT));
        for (int look = 0; look < looks; look++) {
            own.set(MeshPlan.INSTANCE, Math.round(look * Math.max(0, copies - 1) / Math.max(1, looks - 1)));
            own.run();
            someInstances.add(new Matrix4f().set(transform.peek()));
        }
    }

    @Override
    public ModelLook look() {
        return plan.look();
    }

    @Override
    public ShaderTemplate fill(ShaderTemplate vertex, GlslWriter writer) {
        writer.assign("float isShown", Expr.TRUE);
        return vertex.fill("isParticle", false).fill("banks", "").fill("load", "");
    }

    @Override
    public boolean isShown() {
        return visible.isTrue() && count.get() >= 1 && worldFromObject().isFinite();
    }

    @Override
    public Batch batch(View view, ParticleWorld world, boolean isFarFirst) {
        return new Batch((int) count.get(), UnaryOperator.identity());
    }

    @Override
    public Matrix4fc worldFromObject() {
        return place.set(worldFromMesh.peek());
    }

    @Override
    public boolean isSingle() {
        return plan.instances() == null;
    }

    @Override
    public List<Vector3f> reach(List<Vector3f> objectCorners) {
        if (!worldFromObject().equals(reachPlace) || !objectCorners.equals(reachCorners)) {
            reachPlace.set(place);
            reachCorners = objectCorners;
            reach = new ArrayList<>(someInstances.size() * objectCorners.size());
            for (Matrix4f instance : someInstances) {
                for (Vector3f corner : objectCorners) {
                    reach.add(place.transformPosition(instance.transformPosition(corner, new Vector3f())));
                }
            }
        }
        return reach;
    }

    @Override
    public Object stamp() {
        return count.get();
    }
}
