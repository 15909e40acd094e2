package io.embercast.engine.playback;

import io.embercast.graph.document.Effect;
import io.embercast.graph.document.Parameter;
import io.embercast.graph.input.Action;
import io.embercast.graph.input.InputLog;
import io.embercast.graph.input.Step;
import io.embercast.graph.plan.Plan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** What happens to an effect from outside while it plays: input and, in a take or a scenario, parameter changes. */
public final class Script {
    private final InputLog input;
    private final Function<Map<String, JsonNode>, Plan> planner;

    /** All the values that were set up to each time. */
    private final NavigableMap<Double, Map<String, JsonNode>> settings = new TreeMap<>();

    private Script(InputLog input, Function<Map<String, JsonNode>, Plan> planner) {
        this.input = input;
        this.planner = planner;
    }

    /** A log that may grow. Parameters are the document's, whatever the log has noted of them. */
    public static Script following(InputLog log) {
        return new Script(log, values -> {
            throw new IllegalStateException("A live log sets no parameter");
        });
    }

    /**
     * Steps that set parameters too. One that the effect has lost since is passed over.
     *
     * @param compiler plans the effect under other values
     */
    public static Script replaying(List<Step> steps, Effect effect, Function<Effect, Plan> compiler) {
        Script script = new Script(new InputLog(steps), values -> {
            Map<String, Parameter> parameters = new LinkedHashMap<>(effect.parameters());
            values.forEach((name, value) -> parameters.computeIfPresent(name, (key, old) -> old.withValue(value)));
            return compiler.apply(effect.withParameters(parameters));
        });
        Map<String, JsonNode> values = new HashMap<>();
        for (Step step : steps) {
            step.all(Action.SetParameter.class).forEach(set -> {
                values.put(set.name(), set.value());
                script.settings.put(step.at(), Map.copyOf(values));
            });
        }
        return script;
    }

    InputLog input() {
        return input;
    }

    boolean setsParameters() {
        return !settings.isEmpty();
    }

    Map<String, JsonNode> settingsAt(long step, int stepsPerSecond) {
        Map.Entry<Double, Map<String, JsonNode>> entry =
                settings.floorEntry((Math.max(step, 0) + 1e-4) / stepsPerSecond);
        return entry == null ? Map.of() : entry.getValue();
    }

    Plan planUnder(Map<String, JsonNode> values) {
        return planner.apply(values);
    }
}
