package io.embercast.graph.edits;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.compile.Salts;
import io.embercast.graph.compile.Tuning;
import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Knob;
import io.embercast.graph.problems.EffectException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies a batch of edits together or not at all. One instance is for one document and one thread at a time. */
public final class Editor {
    /** The effect that was last found valid, and the knobs of its plan. */
    private @Nullable Effect checked;

    private Map<String, Knob> knobs = Map.of();

    /**
     * A valid effect after all the edits. Only the result has to be valid, so a wire may come before its node.
     *
     * @throws EffectException when an edit names something that is not there, or the result does not compile
     */
    public static Effect apply(Effect effect, List<? extends Edit> edits) {
        return new Editor().edit(effect, edits);
    }

    /** The same, and quicker where it only turns the knobs of what it last returned. */
    public Effect edit(Effect effect, List<? extends Edit> edits) {
        Effect base = effect;
        Effect edited = effect;
        for (Edit edit : edits) {
            edited = edit.applyTo(edited);
            if (edit instanceof Edit.ReplaceEffect) {
                // A whole document means what it means as a file.
                base = edited;
            } else if (edit instanceof Edit.Rename
                    || (edit instanceof Edit.InSubgraph inner && inner.edit() instanceof Edit.Rename)) {
                base = followed(base, edit);
            }
        }
        edited = tidied(edited);
        if (checked != null && effect.equals(checked) && Tuning.turn(knobs, checked, edited)) {
            checked = edited;
            return edited;
        }
        if (edited.meansTheSameAs(effect)) {
            return edited;
        }
        Effect result = Salts.keepStreams(base, edited);
        knobs = EffectCompiler.compile(result).knobs();
        checked = result;
        return result;
    }

    /** The effect from before the batch under a new name too, so that the node is still known for the same one. */
    private static Effect followed(Effect base, Edit rename) {
        try {
            return rename.applyTo(base);
        } catch (EffectException madeInThisBatch) {
            return base;
        }
    }

    private static Effect tidied(Effect effect) {
        Predicate<String> exists = name -> effect.nodes().containsKey(name)
                || effect.parameters().containsKey(name)
                || effect.assets().containsKey(name);
        return effect.withLayout(effect.layout().keeping(exists))
                .mapSubgraphs(it -> it.withLayout(it.layout().keeping(exists.or(it.names()::contains))));
    }
}
