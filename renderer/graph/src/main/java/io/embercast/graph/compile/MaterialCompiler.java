package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.MaterialPlan;
import io.embercast.graph.plan.ModelLook;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.plan.RenderState;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Compiles the material of a mesh or of an output, for the place that it is used in. */
final class MaterialCompiler {
    private final Evaluator evaluator;
    private final Stage perStep;
    private final Stage vertex;
    private final Stage pixel;

    /** The material, then its base, and so on. */
    private final List<Instance> lineage = new ArrayList<>();

    private final boolean isModelsOwn;

    private MaterialCompiler(Instance user, Evaluator evaluator, Stage perStep, Stage vertex, Stage pixel) {
        this.evaluator = evaluator;
        this.perStep = perStep;
        this.vertex = vertex;
        this.pixel = pixel;
        Value next = evaluator.input(user, "material", pixel);
        isModelsOwn = !(next instanceof Instance);
        while (next instanceof Instance material) {
            if (lineage.contains(material)) {
                throw Evaluator.cycle(lineage.stream()
                        .dropWhile(other -> other != material)
                        .map(Instance::name)
                        .toList());
            }
            lineage.add(material);
            next = evaluator.input(material, "base", pixel);
        }
        if (isModelsOwn) {
            lineage.add(Instance.withDefaults(user.namespace(), "pbrMaterial"));
        }
    }

    /** @param whole the stage of one instance or one particle */
    static ModelLook lookOf(
            Instance user,
            ModelResource model,
            Expr worldFromObject,
            Expr tint,
            Evaluator evaluator,
            Stage perStep,
            Stage whole) {
        Call inputs = evaluator.call(user, perStep);
        Stage vertex = SurfaceStages.vertex(whole, worldFromObject, tint);
        return new ModelLook(
                user.name(),
                model,
                worldFromObject,
                planOf(user, evaluator, perStep, vertex, SurfaceStages.pixel(vertex)),
                inputs.expr("renderOrder"),
                inputs.expr("castsShadow"));
    }

    static MaterialPlan planOf(Instance user, Evaluator evaluator, Stage perStep, Stage vertex, Stage pixel) {
        return new MaterialCompiler(user, evaluator, perStep, vertex, pixel).plan();
    }

    private MaterialPlan plan() {
        boolean isLit = lineage.get(0).type().name().equals("pbrMaterial");
        Expr color = input(isLit ? "baseColor" : "color", pixel).expr();
        Expr opacity = optional("opacity", pixel);
        return new MaterialPlan(
                opacity == null ? color : Expr.join(color.xyz(), color.pick(3).times(opacity)),
                opacity != null,
                input("emission", pixel).expr().xyz(),
                input("normal", pixel).expr(),
                isLit
                        ? new MaterialPlan.Physical(
                                input("metallic", pixel).expr(),
                                input("roughness", pixel).expr(),
                                input("occlusion", pixel).expr(),
                                optional("reflection", pixel),
                                isModelsOwn)
                        : new MaterialPlan.Unlit(optional("perLight", pixel)),
                optional("alphaClip", pixel),
                input("fog", pixel).expr(),
                optional("offset", vertex),
                state());
    }

    /** The nearest of the lineage that sets an input. */
    private Instance setter(String input) {
        return lineage.stream()
                .filter(it -> it.node().inputs().containsKey(input))
                .findFirst()
                .orElse(lineage.get(0));
    }

    private Value input(String input, Stage stage) {
        return evaluator.input(setter(input), input, stage);
    }

    private @Nullable Expr optional(String input, Stage stage) {
        Value value = input(input, stage);
        return value == Value.ABSENT ? null : value.expr();
    }

    private RenderState state() {
        Instance node = input("state", perStep) instanceof Instance given
                ? given
                : Instance.withDefaults(lineage.get(0).namespace(), "renderState");
        Call state = evaluator.call(node, perStep);
        return new RenderState(
                evaluator.call(setter("blend"), perStep).choice("blend", RenderState.Blend.class),
                new RenderState.Custom(
                        state.choice("sourceFactor", RenderState.Factor.class),
                        state.choice("destinationFactor", RenderState.Factor.class),
                        state.choice("operation", RenderState.Operation.class)),
                evaluator.call(setter("cull"), perStep).choice("cull", RenderState.Cull.class),
                state.constant("alphaToCoverage") != 0,
                state.choice("depthTest", RenderState.Comparison.class),
                state.choice("depthWrite", RenderState.DepthWrite.class),
                state.choice("sorting", RenderState.Sorting.class),
                new RenderState.Stencil(
                        stencilByte(node, state, "stencilValue"),
                        stencilByte(node, state, "stencilMask"),
                        state.choice("stencilTest", RenderState.Comparison.class),
                        state.choice("stencilPass", RenderState.StencilAction.class),
                        state.choice("stencilFail", RenderState.StencilAction.class),
                        state.choice("stencilHidden", RenderState.StencilAction.class)),
                colorMask(node, state.text("colorMask")));
    }

    private static int stencilByte(Instance node, Call state, String input) {
        float value = state.constant(input);
        if (!(value >= 0 && value <= 255)) {
            throw Fault.value("expected 0 to 255, but found " + (long) value + ".")
                    .atInput(node.name(), input);
        }
        return (int) value;
    }

    private static int colorMask(Instance node, String letters) {
        if (!letters.matches("(?i)[rgba]*")) {
            throw Fault.value("expected some of the letters rgba, but found " + Words.quote(letters) + ".")
                    .atInput(node.name(), "colorMask");
        }
        return letters.toLowerCase(Locale.ROOT)
                .chars()
                .map(letter -> 1 << "rgba".indexOf(letter))
                .reduce(0, (a, b) -> a | b);
    }
}
