package io.embercast.engine.worker;

import io.embercast.engine.playback.Playback;
import io.embercast.graph.compile.EffectCompiler;
import io.embercast.graph.document.Effect;
import io.embercast.graph.expr.Type;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.plan.Probe;
import io.embercast.graph.problems.EffectException;
import io.embercast.protocol.v1.Sample;
import io.embercast.protocol.v1.Samples;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** The formulas that clients listen to, and what they did since the clients were last told. */
final class Watches {
    private final Playback playback;
    private final Map<String, JsonNode> lastValues = new HashMap<>();
    private final Samples.Builder news = Samples.newBuilder();
    private List<String> formulas = List.of();

    Watches(Playback playback) {
        this.playback = playback;
    }

    boolean isEmpty() {
        return formulas.isEmpty();
    }

    /** Returns whether they differ from the last ones, so that the effect must be planned again. */
    boolean listenTo(List<String> others) {
        boolean differ = !others.equals(formulas);
        formulas = List.copyOf(others);
        repeat();
        return differ;
    }

    List<String> formulas() {
        return formulas;
    }

    Plan compile(Effect effect) {
        return compile(effect, formulas);
    }

    /** A watch never costs the session its effect, not even one whose delays are too much for it. */
    static Plan compile(Effect effect, List<String> formulas) {
        try {
            return EffectCompiler.compileWatching(effect, formulas);
        } catch (EffectException refused) {
            return EffectCompiler.compile(effect);
        }
    }

    /** Has every value sent again. */
    void repeat() {
        lastValues.clear();
    }

    /** Notes what has changed, as it is at the end of the last step. Events count only if that step was just played. */
    void sample(boolean withEvents) {
        if (formulas.isEmpty()) {
            return;
        }
        List<Probe> probes = playback.plan().probes();
        ArrayNode values = playback.probeLastStep();
        for (int i = 0; i < formulas.size(); i++) {
            Sample.Builder sample =
                    Sample.newBuilder().setFormula(formulas.get(i)).setTimeSeconds(playback.simulatedSeconds());
            Probe probe = probes.size() == formulas.size()
                    ? probes.get(i)
                    : new Probe.Unreadable("The watches are more than this effect can take.");
            if (probe instanceof Probe.Unreadable unreadable) {
                noteIfNew(sample.setProblem(unreadable.why()), JsonNodeFactory.instance.pojoNode(unreadable));
            } else if (!(probe instanceof Probe.Numeric numeric
                    && numeric.value().type() == Type.EVENT)) {
                noteIfNew(sample.setValueJson(values.get(i).toString()), values.get(i));
            } else if (withEvents && values.get(i).booleanValue()) {
                news.addSamples(sample.setEvent(true));
            }
        }
    }

    private void noteIfNew(Sample.Builder sample, JsonNode value) {
        if (!value.equals(lastValues.put(sample.getFormula(), value))) {
            news.addSamples(sample);
        }
    }

    Optional<Samples> takeNews() {
        Optional<Samples> taken = news.getSamplesCount() == 0 ? Optional.empty() : Optional.of(news.build());
        news.clear();
        return taken;
    }
}
