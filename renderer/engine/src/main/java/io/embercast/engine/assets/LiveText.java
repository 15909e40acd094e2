package io.embercast.engine.assets;

import io.embercast.engine.fonts.TextBlock;
import io.embercast.engine.gl.GlContext;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Lettering;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.problems.Words;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows a text and its measures on a tape, and sets it again when they change. */
final class LiveText {
    private static final float MAX_EMS = 1e6f;
    private static final int MAX_NAMED = 12;

    private final Lettering lettering;
    private final GpuFont font;
    private final GlContext gl;
    private final Supplier<String> text;
    private final Tape.Slot measures;
    private TextBlock.@Nullable Setting setting;
    private @Nullable TextBlock block;

    LiveText(Lettering lettering, GpuFont font, Tape tape, GlContext gl) {
        this.lettering = lettering;
        this.font = font;
        this.gl = gl;
        text = lettering.text().on(tape);
        measures = tape.add(Expr.join(lettering.letterSpacing(), lettering.lineHeight(), lettering.wrapWidth()));
    }

    /** The same object for as long as nothing changes. */
    TextBlock now() {
        var wanted = new TextBlock.Setting(
                text.get(),
                lettering.features(),
                measure(0),
                measure(1),
                measure(2),
                lettering.align(),
                lettering.anchor());
        if (block == null || !wanted.equals(setting)) {
            block = TextBlock.of(wanted, font.typeface(), gl::announceSlowWork);
            setting = wanted;
        }
        return block;
    }

    /** Equal for equal blocks, in any revision. */
    Object stamp() {
        now();
        return List.of(font, Objects.requireNonNull(setting));
    }

    private float measure(int index) {
        float ems = measures.get(index);
        return Float.isNaN(ems) ? 0 : Math.max(-MAX_EMS, Math.min(ems, MAX_EMS));
    }

    List<Problem> notices(String node) {
        if (block == null || block.missing().isEmpty()) {
            return List.of();
        }
        String some = block.missing()
                .codePoints()
                .limit(MAX_NAMED)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        return List.of(Problem.atNode(
                "missing-letters", node, "the font lacks " + Words.quote(some) + ". Give it a font that has them."));
    }
}
