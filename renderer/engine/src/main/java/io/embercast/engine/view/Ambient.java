package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.LightPlan;
import java.util.List;
import org.joml.Vector3f;

/** The light that comes from all around, as the uniforms of {@code ambient.glsl}. */
public final class Ambient {
    private final Tape.Slot even;

    public Ambient(List<LightPlan> lights, Tape tape) {
        even = tape.add(lights.stream()
                .filter(light -> light.form() == LightPlan.Form.AMBIENT)
                .map(LightPlan::color)
                .reduce(Expr.fixed(0, 0, 0), Expr::plus));
    }

    /** The mean over all directions. */
    public Vector3f radiance() {
        return new Vector3f(even.toArray());
    }

    public boolean shines() {
        return radiance().dot(1, 1, 1) > 0;
    }

    public void bind(Program program) {
        program.set("ambientRadiance", radiance());
    }
}
