package io.embercast.graph;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.document.EffectJson;
import io.embercast.graph.document.JsonText;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Small effects for tests, written as JSON with single quotes. */
public final class Effects {
    private Effects() {}

    public static JsonNode json(String text) {
        return JsonText.parse(text.replace('\'', '"'));
    }

    /** An effect of these top-level fields. */
    public static Effect effect(String fields) {
        return EffectJson.read(json("{'format': 1, " + fields + "}"));
    }

    public static Effect nodes(String nodes) {
        return effect("'nodes': {" + nodes + "}");
    }

    public static Effect contract(String name) {
        try (InputStream file = Effects.class.getResourceAsStream("/contract/" + name + ".json")) {
            return EffectJson.read(file.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static float[] evaluate(Effect effect, String formula) {
        return Tape.evaluate(((Probe.Numeric) EffectCompiler.compile(effect, List.of(formula))
                        .probes()
                        .get(0))
                .value());
    }

    public static float[] evaluate(String formula) {
        return evaluate(nodes(""), formula);
    }

    public static List<Problem> problems(Effect effect) {
        return catchThrowableOfType(EffectException.class, () -> EffectCompiler.compile(effect))
                .problems();
    }
}
