package io.embercast.graph.edits;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.compile.Salts;
import io.embercast.graph.document.Effect;
import java.util.List;

/** Applies a batch of edits together or not at all. */
public final class Editor {
    private Editor() {}

    /**
     * The effect after all the edits. Only the result has to be valid, so a wire may come before its node.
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
            }
        }
        Effect result = Salts.keepStreams(base, edited);
        EffectCompiler.compile(result);
        return result;
    }
}
