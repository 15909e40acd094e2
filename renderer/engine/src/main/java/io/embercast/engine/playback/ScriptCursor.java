package io.embercast.engine.playback;

import io.embercast.graph.input.InputLog;
import io.embercast.graph.plan.Plan;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** A playback's place in its script: the parameter values that its revision was planned with. */
final class ScriptCursor {
    private Script script = Script.following(new InputLog());
    private Map<String, JsonNode> settings = Map.of();
    private List<Problem> problems = List.of();

    void follow(Script other) {
        script = other;
        problems = List.of();
    }

    /** Whether the script sets parameters, or has left some set. */
    boolean overridesParameters() {
        return script.setsParameters() || !settings.isEmpty();
    }

    /** Says that the revision is the document's own again. */
    void noteEdit() {
        settings = Map.of();
    }

    /** Hands over a new plan if the script has other values at this step. A refusal becomes a problem. */
    void enter(long step, Plan documentPlan, int stepsPerSecond, Consumer<Plan> adopt) {
        Map<String, JsonNode> wanted = script.settingsAt(step, stepsPerSecond);
        if (!wanted.equals(settings)) {
            settings = wanted;
            try {
                adopt.accept(wanted.isEmpty() ? documentPlan : script.planUnder(wanted));
            } catch (EffectException refused) {
                problems = refused.within("A value that the take sets").problems();
            }
        }
    }

    /** The plan under the values that the script starts with, if it ever sets any. */
    Optional<Plan> firstPlan() {
        return script.setsParameters() ? Optional.of(script.planUnder(script.settingsAt(0, 1))) : Optional.empty();
    }

    boolean setsParameters() {
        return script.setsParameters();
    }

    List<Problem> problems() {
        return problems;
    }
}
