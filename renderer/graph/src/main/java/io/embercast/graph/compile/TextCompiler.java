package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Op;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.nodes.Call;
import io.embercast.graph.nodes.TextNodes;
import io.embercast.graph.nodes.Value;
import io.embercast.graph.plan.Lettering;
import io.embercast.graph.plan.MaterialPlan;
import io.embercast.graph.plan.MeshPlan;
import io.embercast.graph.plan.ModelLook;
import io.embercast.graph.plan.ModelResource;
import io.embercast.graph.plan.RenderState;
import io.embercast.graph.plan.SurfaceVariables;
import io.embercast.graph.plan.Variables;
import io.embercast.graph.problems.Fault;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles a text into meshes: a square for each glyph, of which its material fills what the glyph covers. */
final class TextCompiler {
    private static final ModelResource SQUARE =
            new ModelResource(new ModelResource.Shaped(ModelResource.Shape.PLANE, List.of(1f, 1f), 1));
    private static final Expr GLYPH = SurfaceVariables.INSTANCE;
    private static final Expr GLYPH_UV = Variables.SURFACE_UV;

    private final Instance node;
    private final Evaluator evaluator;
    private final Stage perStep;
    private final Call inputs;
    private final Lettering lettering;
    private final Expr size;
    private final Expr worldFromText;
    private final Stage letter;
    private final Value letterTransform;

    private TextCompiler(Instance node, Evaluator evaluator, Stage perStep) {
        this.node = node;
        this.evaluator = evaluator;
        this.perStep = perStep;
        inputs = evaluator.call(node, perStep);
        size = inputs.expr("size").max(Expr.fixed(1e-9));
        lettering = TextNodes.letteringOf(
                inputs, inputs.expr("wrapWidth").over(size), inputs.choice("anchor", Lettering.Anchor.class));
        worldFromText = new Placements(evaluator).worldFromObject(node, perStep);
        letter = SurfaceStages.viewed(LetterStages.letter(perStep, lettering, GLYPH, size));
        letterTransform = evaluator.input(node, "letterTransform", letter);
    }

    /** All outlines of a text come before its letters, so that none is drawn over its neighbour. */
    static Stream<MeshPlan> compile(Instance node, Evaluator evaluator, Stage perStep) {
        try {
            return new TextCompiler(node, evaluator, perStep).layers();
        } catch (Fault fault) {
            throw fault.atNode(node.name());
        }
    }

    private Stream<MeshPlan> layers() {
        Expr worldFromSquare = Matrices.multiply(worldFromText, textFromSquare());
        Stage vertex = vertex(worldFromSquare);
        Stage pixel = LetterStages.pixel(SurfaceStages.pixel(vertex), lettering.depthAt(GLYPH, GLYPH_UV))
                .with("a pixel of a text", Rate.PIXEL, Map.of("surface.baseColor", Expr.fixed(1, 1, 1, 1)));
        MaterialPlan material = MaterialCompiler.planOf(node, evaluator, perStep, vertex, pixel);
        Call look = evaluator.call(node, pixel);
        Expr outline = look.has("outline")
                ? Expr.join(
                        TextNodes.boundedOutline(look.expr("outline")), Vectors.saturate(look.expr("outlineSoftness")))
                : Expr.fixed(0, 0);
        Expr cover = lettering.coverAt(GLYPH, GLYPH_UV, outline);
        Expr opacity =
                Vectors.saturate(look.expr("opacity").times(material.color().pick(3)));
        Expr fill = cover.pick(0).times(opacity).times(look.expr("color").pick(3));
        MaterialPlan.Shading unlit = new MaterialPlan.Unlit(null);
        MeshPlan letters = layer(
                worldFromSquare,
                material,
                Expr.join(material.color().xyz().times(look.expr("color").xyz()), fill),
                material.emission(),
                look.has("material") ? material.shading() : unlit);
        if (!look.has("outline")) {
            return Stream.of(letters);
        }
        // Laid under the letters, it gives just the ring's share, so no seam shows and none of it shows through them.
        Expr ring = cover.pick(1)
                .minus(cover.pick(0))
                .times(opacity)
                .times(look.expr("outlineColor").pick(3));
        Expr under = Expr.join(
                look.expr("outlineColor").xyz(), ring.over(Expr.ONE.minus(fill).max(Expr.fixed(1e-4))));
        return Stream.of(layer(worldFromSquare, material, under, Expr.fixed(0, 0, 0), unlit), letters);
    }

    /** The square lies level, and is stood up to face +Z. */
    private Expr textFromSquare() {
        Expr box = lettering.boxOf(GLYPH).times(size);
        Expr middle = letter.builtIn("letter.position");
        Expr center = Expr.join(box.pick(0, 1).plus(box.pick(2, 3).times(0.5)), Expr.ZERO);
        Expr letterFromSquare = Matrices.ofAxes(
                Expr.join(box.pick(2), Expr.fixed(0, 0)),
                Expr.fixed(0, 0, 1),
                Expr.join(Expr.ZERO, box.pick(3).apply(Op.NEGATE), Expr.ZERO),
                center.minus(middle));
        return Matrices.multiply(
                Matrices.ofAxes(Expr.fixed(1, 0, 0), Expr.fixed(0, 1, 0), Expr.fixed(0, 0, 1), middle),
                letterTransform == Value.ABSENT
                        ? letterFromSquare
                        : Matrices.multiply(letterTransform.expr(), letterFromSquare));
    }

    /** To a material, the object is the whole text at rest. */
    private Stage vertex(Expr worldFromSquare) {
        Expr box = lettering.boxOf(GLYPH);
        Expr ems = box.pick(0, 1).plus(box.pick(2, 3).times(GLYPH_UV));
        Expr atRest = Expr.join(ems.times(size), Expr.ZERO);
        Expr whole = lettering.box();
        return SurfaceStages.vertex(letter, worldFromSquare, Expr.ONE)
                .with(
                        "a corner of a letter",
                        Rate.PIXEL,
                        Map.of(
                                "surface.uv",
                                        ems.minus(whole.pick(0, 1))
                                                .over(whole.pick(2, 3).max(Expr.fixed(1e-6))),
                                "surface.toWorld", worldFromText,
                                "surface.objectPosition", atRest,
                                "surface.restPosition", atRest,
                                "surface.objectNormal", Expr.fixed(0, 0, 1)));
    }

    private MeshPlan layer(
            Expr worldFromSquare, MaterialPlan material, Expr color, Expr emission, MaterialPlan.Shading shading) {
        RenderState state = material.state();
        boolean needsClip = material.alphaClip() == null && state.blend() == RenderState.Blend.OPAQUE;
        MaterialPlan inked = new MaterialPlan(
                color,
                true,
                emission,
                material.normal(),
                shading,
                needsClip ? Expr.fixed(0.5) : material.alphaClip(),
                material.fog(),
                material.offset(),
                state.cull() == RenderState.Cull.AUTO ? twoSided(state) : state);
        Expr em = Expr.join(size, size, size);
        return new MeshPlan(
                new ModelLook(
                        node.name(),
                        SQUARE,
                        worldFromSquare,
                        inked,
                        inputs.expr("renderOrder"),
                        inputs.expr("castsShadow")),
                Matrices.multiply(worldFromText, Matrices.compose(Expr.fixed(0, 0, 0), Expr.fixed(0, 0, 0), em)),
                new Placements(evaluator).isVisible(node, perStep),
                null,
                new MeshPlan.Letters(lettering, motionOnCpu()));
    }

    /** Knowing where the letters are spares the engine the rest of the picture. */
    private @Nullable Expr motionOnCpu() {
        if (letterTransform == Value.ABSENT) {
            return Matrices.IDENTITY;
        }
        Expr metres = evaluator
                .input(node, "letterTransform", SurfaceStages.viewed(LetterStages.signalled(perStep, size)))
                .expr();
        return metres.rate().isOnGpu()
                ? null
                : Matrices.ofAxes(
                        Matrices.axis(metres, 0),
                        Matrices.axis(metres, 1),
                        Matrices.axis(metres, 2),
                        Matrices.origin(metres).over(size));
    }

    private static RenderState twoSided(RenderState it) {
        return new RenderState(
                it.blend(),
                it.custom(),
                RenderState.Cull.NONE,
                it.alphaToCoverage(),
                it.depthTest(),
                it.depthWrite(),
                it.sorting(),
                it.stencil(),
                it.colorMask());
    }
}
