package io.embercast.graph;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.compile.Signatures;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.edits.Editor;
import io.embercast.graph.nodes.Catalogue;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import io.embercast.graph.schema.EffectSchema;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * What other programs may ask of the compiler and the catalogue. {@link EffectJson} reads and writes an effect, and
 * {@link Editor} changes one.
 */
public final class EffectFormat {
    private EffectFormat() {}

    /** Why an effect does not compile, or nothing if it does. Its assets are not opened. */
    public static List<Problem> problemsOf(Effect effect) {
        try {
            EffectCompiler.compile(effect);
            return List.of();
        } catch (EffectException refused) {
            return refused.problems();
        }
    }

    /** Every node type with its inputs and outputs, as {@code embercast nodes} prints them. */
    public static JsonNode nodeTypes() {
        return Signatures.catalogue();
    }

    /** A JSON Schema of effect files, as {@code embercast schema} prints it. */
    public static JsonNode schema() {
        return EffectSchema.of(Catalogue.standard());
    }
}
