package io.embercast.graph.compile;

import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.plan.EachFormula;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;

/** Compiles a volume tool's formula that stands in no effect, such as one from the command line. */
public final class EachFormulas {
    private EachFormulas() {}

    /** Throws an {@link EffectException} that names the column and the cause. */
    public static EachFormula compile(String text) {
        return EffectCompiler.onDeepStack(() -> {
            Evaluator evaluator = new Evaluator(EffectJson.read(JsonText.parse("{\"format\": 1, \"nodes\": {}}")));
            Stage stage = new Stages(0, 60).perStep().forEach();
            try {
                return new EachFormula(evaluator
                        .formula(text.replaceFirst("^=", ""), evaluator.root(), stage, 0)
                        .expr());
            } catch (Fault fault) {
                throw fault.at("Formula " + Words.quote(text));
            }
        });
    }
}
