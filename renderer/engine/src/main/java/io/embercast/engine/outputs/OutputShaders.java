package io.embercast.engine.outputs;

import io.embercast.engine.particles.Layout;
import io.embercast.engine.shading.Shader;
import io.embercast.engine.shading.ShaderKit;
import io.embercast.engine.view.Occlusion;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Type;
import io.embercast.graph.glsl.GlslWriter;
import io.embercast.graph.glsl.ShaderInputs;
import io.embercast.graph.glsl.ShaderTemplate;
import io.embercast.graph.glsl.Varyings;
import io.embercast.graph.plan.Attribute;
import io.embercast.graph.plan.OutputPlan;
import io.embercast.graph.plan.Signals;
import io.embercast.graph.plan.SystemPlan;
import java.util.Objects;
import java.util.Set;

/** Fills the shaders of an output block. */
final class OutputShaders {
    /** The orientations that do not turn to the camera. */
    private static final Set<OutputPlan.Orientation> FLAT =
            Set.of(OutputPlan.Orientation.PLANE, OutputPlan.Orientation.MATRIX);

    private OutputShaders() {}

    static Shader compile(SystemPlan system, OutputPlan output, Occlusion occlusion, ShaderKit kit) {
        ShaderInputs inputs = new ShaderInputs();
        Varyings varyings = new Varyings();
        boolean isRibbon = output.geometry() instanceof OutputPlan.Ribbon;
        String color = new GlslWriter(inputs, varyings)
                .assign("vec4 color", output.color())
                .code();

        GlslWriter corner = new GlslWriter(inputs)
                .assign("vec3 offset", Objects.requireNonNullElse(output.offset(), Expr.fixed(0, 0, 0)))
                .assign("softnessMetres", output.softnessMetres());
        varyings.assignIn(corner);
        GlslWriter particle = new GlslWriter(inputs)
                .assign("float isShown", system.isShown())
                .assign("vec3 center", system.shown(Attribute.POSITION));
        ShaderTemplate vertex = output.geometry() instanceof OutputPlan.Quad quad
                ? quad(system, quad, particle)
                : strip(system, output.geometry(), inputs, particle, corner);
        vertex.fill("varyings", varyings.declare("out", isRibbon))
                .fill("particle", particle.code())
                .fill("corner", corner.code());

        OutputPlan.Quad quad = output.geometry() instanceof OutputPlan.Quad it ? it : null;
        ShaderTemplate fragment = occlusion
                .fill(ShaderTemplate.beside(OutputShaders.class, "particle.frag.glsl"))
                .fill("varyings", varyings.declare("in", isRibbon))
                .fill("color", color)
                .fill("outline", quad == null ? "STRIP" : quad.outline().name())
                .fill("isFlat", quad != null && FLAT.contains(quad.orientation()))
                .fill("blend", output.blend().name())
                .fill("isLit", output.isLit());
        return kit.graphics(output.node(), inputs, Layout.of(system).fill(vertex, false), fragment);
    }

    private static ShaderTemplate quad(SystemPlan system, OutputPlan.Quad quad, GlslWriter particle) {
        particle.assign("vec2 extent", quad.extent()).assign("float angleDegrees", system.shown(Attribute.ANGLE));
        switch (quad.orientation()) {
            case VELOCITY ->
                particle.assign("vec3 axis", system.shown(Attribute.VELOCITY))
                        .assign("float stretchSeconds", quad.stretchSeconds());
            case AXIS, PLANE -> particle.assign("vec3 axis", quad.axis());
            case MATRIX -> particle.assign("mat4 matrix", system.shown(Attribute.MATRIX));
            case CAMERA -> {}
        }
        return ShaderTemplate.beside(OutputShaders.class, "quad.vert.glsl")
                .fill("orientation", quad.orientation().name())
                .fill("outline", quad.outline().name());
    }

    private static ShaderTemplate strip(
            SystemPlan system,
            OutputPlan.Geometry geometry,
            ShaderInputs inputs,
            GlslWriter particle,
            GlslWriter corner) {
        if (geometry instanceof OutputPlan.Trail trail) {
            particle.assign("mat4 worldFromSimulation", system.worldFromSimulation())
                    .assign("float sinceStep", Expr.signal(Signals.SINCE_STEP, Type.FLOAT))
                    .assign("float ageSeconds", trail.ageSeconds());
            corner.assign("float width", trail.widthMetres());
            return ShaderTemplate.beside(OutputShaders.class, "trail.vert.glsl");
        }
        corner.assign("float width", ((OutputPlan.Ribbon) geometry).widthMetres());
        return ShaderTemplate.beside(OutputShaders.class, "ribbon.vert.glsl")
                .fill(
                        "position",
                        new GlslWriter(inputs)
                                .assign("vec3 center", system.shown(Attribute.POSITION))
                                .code());
    }
}
