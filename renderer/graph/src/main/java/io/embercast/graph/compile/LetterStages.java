package io.embercast.graph.compile;

import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Rate;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Lettering;
import io.embercast.graph.plan.MeshPlan;
import io.embercast.graph.plan.SurfaceVariables;
import io.embercast.graph.plan.Variables;
import java.util.List;
import java.util.Map;

/** The meaning of {@code letter.*}. */
final class LetterStages {

    private LetterStages() {}

    /** For checking nodes apart from their uses. */
    static Stage anywhere(Stage stage) {
        Expr glyph = SurfaceVariables.INSTANCE;
        Expr unknown = glyph.spread(3);
        return pixel(named(stage, unknown, unknown, unknown), Variables.SURFACE_UV.pick(0));
    }

    /** One letter, with random numbers of its own, which its accents share. */
    static Stage letter(Stage perStep, Lettering lettering, Expr glyph, Expr size) {
        Expr indices = lettering.indicesOf(glyph);
        return named(
                SurfaceStages.instance(perStep, indices.pick(0)),
                indices,
                lettering.counts(),
                lettering.middleOf(glyph).times(size));
    }

    /** The same on the CPU, for the letter that the signals are set to. */
    static Stage signalled(Stage perStep, Expr size) {
        List<Expr> facts = MeshPlan.Letters.LETTER.stream()
                .map(it -> Expr.signal(it, Type.FLOAT))
                .toList();
        return named(
                SurfaceStages.instance(perStep, facts.get(0)),
                Expr.join(facts.get(0), facts.get(1), facts.get(2)),
                facts.get(3),
                Expr.join(facts.get(4), facts.get(5), Expr.ZERO).times(size));
    }

    private static Stage named(Stage stage, Expr indices, Expr counts, Expr position) {
        return stage.with(
                "a whole letter",
                Rate.PARTICLE,
                Map.of(
                        "letter.index", indices.pick(0),
                        "letter.word", indices.pick(1),
                        "letter.line", indices.pick(2),
                        "letter.count", counts.pick(0),
                        "letter.progress",
                                indices.pick(0)
                                        .over(counts.pick(0).minus(Expr.ONE).max(Expr.ONE)),
                        "letter.position", position));
    }

    static Stage pixel(Stage stage, Expr depth) {
        return stage.with("a pixel of a text", Rate.PIXEL, Map.of("letter.depth", depth));
    }
}
