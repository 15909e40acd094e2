package io.embercast.graph.edits;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.compile.Salts;
import io.embercast.graph.document.Effect;
import io.embercast.graph.problems.EffectException;
import java.util.List;
import java.util.function.Predicate;

/** Applies a batch of edits together or not at all. */
public final class Editor {
    private Editor() {}

    /**
     * A valid effect after all the edits. Only the result has to be valid, so a wire may come before its node.
     *
     * @throws EffectException when an edit names something that is not there, or the result does not compile
     */
    public static Effect apply(Effect effect, List<? extends Edit> edits) {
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
        if (edited.meansTheSameAs(effect)) {
            return edited;
        }
        Effect result = Salts.keepStreams(base, edited);
        EffectCompiler.compile(result);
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
