package io.embercast.graph.input;

import io.embercast.graph.document.Effect;
import io.embercast.graph.problems.EffectException;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A recorded try of an effect: its input and its parameter changes. */
public record Take(double durationSeconds, List<Step> steps) {
    private static final int MAX_SCREENSHOTS = 30;

    public static Take read(String name, JsonNode json) {
        String place = "Take " + Words.quote(name);
        Numbers fields = new Numbers(json, place, "duration", "steps");
        List<Step> steps = StepJson.readAll(fields.required("steps"), place);
        double end = steps.stream().mapToDouble(Step::end).max().orElse(0);
        return new Take(fields.number("duration", 0, 86_400, end), steps);
    }

    /** Throws if one of an effect's takes is not valid, or if together they are too long. */
    public static void checkAll(Effect effect) {
        int actions = 0;
        for (var named : effect.takes().entrySet()) {
            actions += read(named.getKey(), named.getValue()).steps.stream()
                    .mapToInt(step -> step.actions().size())
                    .sum();
            StepJson.checkActions(actions, "The effect's takes");
        }
    }

    /** One of an effect's takes. */
    public static Take of(Effect effect, String name) {
        JsonNode json = effect.takes().get(name);
        if (json == null) {
            throw new EffectException(
                    "unknown-take",
                    "The effect has no take " + Words.quote(name) + "."
                            + Words.suggest(name, effect.takes().keySet()));
        }
        return read(name, json);
    }

    /** A log up to a time. A parameter that was noted at the start and never changed stays free to be tuned. */
    public static Take cut(InputLog log, double seconds) {
        List<Step> steps = log.steps().stream().filter(it -> it.at() <= seconds).toList();
        Set<String> changed = steps.stream()
                .filter(it -> it.at() > 0)
                .flatMap(it -> it.all(Action.SetParameter.class))
                .map(Action.SetParameter::name)
                .collect(Collectors.toSet());
        // Whole milliseconds read well in a file. Rounding down keeps the end within the scene.
        double lastStep = steps.stream().mapToDouble(Step::at).max().orElse(0);
        return new Take(
                Math.max(Math.floor(seconds * 1000 + 1e-6) / 1000, lastStep),
                steps.stream()
                        .filter(step -> step.all(Action.SetParameter.class).allMatch(it -> changed.contains(it.name())))
                        .toList());
    }

    public ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("duration", durationSeconds);
        json.putArray("steps").addAll(steps.stream().map(Step::toJson).toList());
        return json;
    }

    /** A scenario that replays this, with a screenshot for each second and one at the end. */
    public ObjectNode toScenario(String effectFileName) {
        List<ObjectNode> all = new ArrayList<>(steps.stream().map(Step::toJson).toList());
        int spacing = (int) Math.ceil(durationSeconds / MAX_SCREENSHOTS);
        for (int second = spacing; second < durationSeconds; second += spacing) {
            all.add(screenshot(second, "second-" + second));
        }
        all.add(screenshot(durationSeconds, "end"));
        all.sort(Comparator.comparingDouble(it -> it.path("at").doubleValue()));
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("effect", effectFileName);
        json.putArray("steps").addAll(all);
        return json;
    }

    private static ObjectNode screenshot(double seconds, String name) {
        return JsonNodeFactory.instance.objectNode().put("at", seconds).put("screenshot", name);
    }
}
