package io.embercast.engine.view;

import io.embercast.engine.assets.GpuCube;
import io.embercast.engine.gl.Names;
import io.embercast.engine.gl.Program;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.skies.CubeAtlas;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.EnvironmentPlan;
import io.embercast.graph.plan.LightPlan;
import io.embercast.graph.plan.Plan;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/** The light that comes from all around, as the uniforms of {@code ambient.glsl}. */
public final class Ambient {
    private record Environment(GpuCube cube, Tape.Slot diffuse, Tape.Slot specular, Tape.Slot skyFromWorld) {}

    private final ShaderKit kit;
    private final Tape.Slot even;
    private final Vector3f scratch = new Vector3f();
    private final Matrix4f skyFromWorld = new Matrix4f();
    private final @Nullable Environment environment;

    /** Make it before any shader that includes {@code ambient.glsl}. */
    public Ambient(Plan plan, ShaderKit kit) {
        this.kit = kit;
        Tape tape = kit.tape();
        even = tape.add(plan.lights().stream()
                .filter(light -> light.form() == LightPlan.Form.AMBIENT)
                .map(LightPlan::color)
                .reduce(Expr.fixed(0, 0, 0), Expr::plus));
        EnvironmentPlan sky = plan.scene().environment();
        environment = sky == null
                ? null
                : new Environment(
                        (GpuCube) kit.resource(sky.node(), sky.source()),
                        tape.add(sky.intensity().times(sky.diffuse())),
                        tape.add(sky.intensity().times(sky.specular())),
                        tape.add(sky.skyFromWorld()));
        if (sky != null) {
            kit.define("HAS_ENVIRONMENT");
        }
    }

    /** Filters the environment if it has changed. Call it before a picture is drawn. */
    public void prepare() {
        if (environment != null) {
            CubeAtlas atlas = environment.cube.atlas();
            atlas.harmonics();
            if (kit.anyShaderReads("environmentAtlas")) {
                atlas.prefilter();
            }
        }
    }

    /** The mean over all directions. */
    public Vector3f radiance() {
        return radiance(new Vector3f());
    }

    private Vector3f radiance(Vector3f result) {
        Vector3f radiance = result.set(even.peek());
        return environment == null
                ? radiance
                : radiance.fma(
                        environment.diffuse.get(),
                        environment.cube.atlas().harmonics().mean());
    }

    public boolean shines() {
        return radiance(scratch).dot(1, 1, 1) > 0;
    }

    public void bind(Program program) {
        program.set("ambientRadiance", radiance(scratch));
        if (environment != null) {
            CubeAtlas atlas = environment.cube.atlas();
            atlas.bind(program, "environment")
                    .set("evenRadiance", scratch.set(even.peek()))
                    .set("environmentDiffuse", environment.diffuse.get())
                    .set("environmentSpecular", environment.specular.get())
                    .set("skyFromWorld", skyFromWorld.set(environment.skyFromWorld.peek()));
            List<Vector3fc> terms = atlas.harmonics().terms();
            for (int i = 0; i < terms.size(); i++) {
                program.set(Names.element("harmonics", i), terms.get(i));
            }
        }
    }
}
