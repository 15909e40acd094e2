package io.embercast.engine.view;

import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.LightPlan;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.joml.Vector4f;

/** The scene's lights, as the uniforms of {@code lights.glsl}. */
public final class Lights {
    /** A light whose values follow the tape. */
    public static final class Light {
        private final LightPlan.Form form;
        private final Tape.Slot position;
        private final Tape.Slot direction;
        private final Tape.Slot color;
        private final Tape.Slot coneCosines;
        private final Tape.Slot castsShadows;

        private Light(LightPlan plan, Tape tape) {
            form = plan.form();
            position = tape.add(plan.position());
            direction = tape.add(plan.direction());
            color = tape.add(plan.color());
            coneCosines = tape.add(plan.coneCosines());
            castsShadows = tape.add(plan.castsShadows());
        }

        LightPlan.Form form() {
            return form;
        }

        Vector3f position() {
            return new Vector3f(position.peek());
        }

        Vector3f direction() {
            return new Vector3f(direction.peek());
        }

        private Vector3f color() {
            return new Vector3f(color.peek());
        }

        /** From one edge of a spot light's cone to the other. */
        float coneDegrees() {
            return 2 * (float) Math.toDegrees(Math.acos(coneCosines.get(1)));
        }

        boolean castsShadows() {
            return castsShadows.isTrue();
        }

        /** Its dot product with a direction from the light, and 1, rises from 0 to 1 across the edge of the cone. */
        private Vector4f cone(Vector4f result) {
            float steepness = 1 / Math.max(coneCosines.get(0) - coneCosines.get(1), 1e-5f);
            return form == LightPlan.Form.SPOT
                    ? widened(direction, -coneCosines.get(1), result).mul(steepness)
                    : result.set(0, 0, 0, 1);
        }

        private Vector4f vector(Vector4f result) {
            return widened(form == LightPlan.Form.DIRECTIONAL ? direction : position, 0, result);
        }

        private static Vector4f widened(Tape.Slot three, float fourth, Vector4f result) {
            return result.set(three.get(0), three.get(1), three.get(2), fourth);
        }
    }

    private final List<Light> direct;
    private final Ambient ambient;
    private final Vector4f scratch = new Vector4f();
    private final float[] uniforms;

    /** The shaders that the kit makes from now on are built for just these lights. */
    public Lights(List<LightPlan> plans, Ambient ambient, ShaderKit kit) {
        this.ambient = ambient;
        direct = plans.stream()
                .filter(plan -> plan.form() != LightPlan.Form.AMBIENT)
                .map(plan -> new Light(plan, kit.tape()))
                .toList();
        uniforms = new float[4 * Math.max(1, direct.size())];
        kit.define("EACH_LIGHT(step)"
                + IntStream.range(0, direct.size())
                        .mapToObj(i -> " step(" + i + ");")
                        .collect(Collectors.joining()));
        kit.define("FAR_LIGHTS " + bitsOf(light -> light.form == LightPlan.Form.DIRECTIONAL));
        kit.define("SPOT_LIGHTS " + bitsOf(light -> light.form == LightPlan.Form.SPOT));
        kit.define("SHADOWED_LIGHTS " + bitsOf(Light::castsShadows));
    }

    private int bitsOf(Predicate<Light> test) {
        return IntStream.range(0, direct.size())
                .filter(i -> test.test(direct.get(i)))
                .map(i -> 1 << i)
                .sum();
    }

    /** The lights that are not ambient, in the order of the shader's arrays. */
    public List<Light> direct() {
        return direct;
    }

    public boolean hasAmbient() {
        return ambient.shines();
    }

    /** Equal to an earlier one if the lights would cast the shadows that they did then. */
    public Object placeStamp() {
        return direct.stream()
                .map(light -> List.of(
                        light.form, light.vector(new Vector4f()), light.cone(new Vector4f()), light.castsShadows()))
                .toList();
    }

    /** Equal to an earlier one if the lights are all as they were then. */
    public Object stamp() {
        return List.of(
                placeStamp(),
                ambient.radiance(),
                direct.stream().map(Light::color).toList());
    }

    public void bind(Program program) {
        ambient.bind(program.setInt("lightCount", direct.size()));
        if (program.reads("lightColors")) {
            program.setVec4s("lightColors", each((light, result) -> Light.widened(light.color, 0, result)));
        }
        if (program.reads("lightVectors")) {
            program.setVec4s("lightVectors", each(Light::vector)).setVec4s("lightCones", each(Light::cone));
        }
    }

    /** With no light, the first is black. */
    private float[] each(BiFunction<Light, Vector4f, Vector4f> value) {
        for (int i = 0; i < direct.size(); i++) {
            Vector4f own = value.apply(direct.get(i), scratch);
            for (int component = 0; component < 4; component++) {
                uniforms[4 * i + component] = own.get(component);
            }
        }
        return uniforms;
    }
}
