package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.LightPlan;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;

/** The scene's lights, as the uniforms of {@code lights.glsl}. */
public final class Lights {
    /** A light whose values follow the tape. */
    public record Light(LightPlan.Form form, Tape.Slot vector, Tape.Slot color) {}

    private final List<Light> direct = new ArrayList<>();
    private final Ambient ambient;

    public Lights(List<LightPlan> plans, Ambient ambient, Tape tape) {
        this.ambient = ambient;
        for (LightPlan plan : plans) {
            if (plan.form() != LightPlan.Form.AMBIENT) {
                direct.add(new Light(plan.form(), tape.add(plan.vector()), tape.add(plan.color())));
            }
        }
    }

    /** The directional and point lights, in the order of the shader's arrays. */
    public List<Light> direct() {
        return direct;
    }

    public boolean hasAmbient() {
        return ambient.shines();
    }

    /** Equal to an earlier one if the lights stand and point as they did then. */
    public Object placeStamp() {
        return direct.stream()
                .map(light -> List.of(light.form, new Vector3f(light.vector.toArray())))
                .toList();
    }

    /** Equal to an earlier one if the lights are all as they were then. */
    public Object stamp() {
        return List.of(
                placeStamp(),
                ambient.radiance(),
                direct.stream()
                        .map(light -> new Vector3f(light.color.toArray()))
                        .toList());
    }

    public void bind(Program program) {
        ambient.bind(program.setInt("lightCount", direct.size()));
        if (direct.isEmpty()) {
            return;
        }
        float[] vectors = new float[4 * direct.size()];
        float[] colors = new float[4 * direct.size()];
        for (int i = 0; i < direct.size(); i++) {
            System.arraycopy(direct.get(i).vector.toArray(), 0, vectors, 4 * i, 3);
            System.arraycopy(direct.get(i).color.toArray(), 0, colors, 4 * i, 3);
            vectors[4 * i + 3] = direct.get(i).form == LightPlan.Form.POINT ? 1 : 0;
        }
        program.setVec4s("lightVectors", vectors).setVec4s("lightColors", colors);
    }
}
