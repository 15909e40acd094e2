package io.embercast.graph.input;

import io.embercast.graph.document.JsonFields;
import io.embercast.graph.expr.Expr;
import io.embercast.graph.expr.Matrices;
import io.embercast.graph.expr.Tape;
import io.embercast.graph.expr.Vectors;
import io.embercast.graph.limits.Limit;
import io.embercast.graph.plan.Sensed;
import io.embercast.graph.problems.Fault;
import io.embercast.graph.problems.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads steps. The same words serve the input log, takes, scenarios and the HTTP API. */
public final class StepJson {
    /** In the order in which they act, so that a touch meets the screen of its own step. */
    public static final List<String> FIELDS = List.of(
            "at",
            "set",
            "screen",
            "rotate",
            "camera",
            "tilt",
            "acceleration",
            "signals",
            "touches",
            "tap",
            "doubleTap",
            "longPress",
            "pan",
            "pinch",
            "twist",
            "fire");

    private static final int MAX_SECONDS = 86_400;
    private static final int MAX_SIGNALS = 256;
    private static final int MAX_NAME_LENGTH = 128;
    private static final int MAX_PIXELS = 16_384;

    private final double at;
    private final String place;
    private final Numbers fields;
    private final List<Step.Timed> actions = new ArrayList<>();
    private final Set<String> subjects = new HashSet<>();

    private StepJson(JsonNode json, double at, String place) {
        this.at = at;
        this.place = place;
        fields = new Numbers(json, place, FIELDS.toArray(String[]::new));
    }

    /** A list of steps, in order of time. */
    public static List<Step> readAll(JsonNode list, String owner) {
        if (!list.isArray()) {
            throw Fault.value("expected a list of steps, but found " + JsonFields.describe(list) + ".")
                    .at(owner);
        }
        var steps = new ArrayList<Step>();
        int actions = 0;
        for (JsonNode json : list) {
            Step step = read(json, owner + ", step " + (steps.size() + 1));
            actions += step.actions().size();
            checkActions(actions, owner);
            steps.add(step);
        }
        return steps.stream().sorted(Comparator.comparingDouble(Step::at)).toList();
    }

    static void checkActions(int actions, String place) {
        Limit limit = Limit.TAKE_ACTIONS;
        if (actions > limit.value()) {
            throw new Fault(
                            "too-large",
                            "the input comes to over " + limit.value() + " actions" + limit.hint()
                                    + ". A gesture is 120 a second.")
                    .at(place);
        }
    }

    /** A step that says when it happens. */
    public static Step read(JsonNode json, String place) {
        return read(json, new StepJson(json, 0, place).fields.number("at", 0, MAX_SECONDS), place);
    }

    /** A step that happens at this time, whatever it says. */
    public static Step read(JsonNode json, double at, String place) {
        StepJson reader = new StepJson(json, at, place);
        ObjectNode timed = JsonNodeFactory.instance.objectNode().put("at", at);
        for (String field : FIELDS.subList(1, FIELDS.size())) {
            if (json.has(field)) {
                timed.set(field, json.get(field));
                reader.readField(field, json.get(field));
            }
        }
        return new Step(at, timed.toString(), Set.copyOf(reader.subjects), List.copyOf(reader.actions));
    }

    public static String write(List<Step> steps) {
        return steps.stream().map(Step::json).collect(Collectors.joining(",", "[", "]"));
    }

    private void readField(String field, JsonNode value) {
        if (field.equals("set") || field.equals("signals")) {
            readNamed(field, value);
            return;
        }
        subjects.add(field);
        switch (field) {
            case "screen" -> add(screen(value));
            case "rotate" ->
                add(new Action.Rotate(
                        fields.choice(field, "portrait", "landscape").equals("landscape")));
            case "camera" -> add(new Action.Look(value.isNull() ? List.of() : camera(value)));
            case "tilt" -> add(new Action.Tilt(quaternion(fields.vector(field, 3, 4))));
            case "acceleration" -> add(new Action.Accelerate(fields.vector(field, 3, 3)));
            case "touches" -> add(new Action.Touches(fields.points(field, Sensed.MAX_FINGERS)));
            case "fire" ->
                (value.isArray() ? fields.texts(field) : List.of(fields.text(field)))
                        .forEach(name -> add(new Action.Fire(checked(name))));
            default -> actions.addAll(new GestureJson(fields, place, at).read(field));
        }
    }

    private void readNamed(String field, JsonNode values) {
        fields.expect(
                field,
                "an object of at most " + MAX_SIGNALS + " names and their values",
                it -> it.isObject() && it.size() <= MAX_SIGNALS);
        Numbers named =
                new Numbers(values, place + ", " + field, values.propertyNames().toArray(String[]::new));
        values.forEachEntry((name, value) -> {
            subjects.add(field + " " + checked(name));
            add(
                    field.equals("set")
                            ? new Action.SetParameter(name, value)
                            : new Action.Feed(name, named.vector(name, 1, 4)));
        });
    }

    private String checked(String name) {
        if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
            throw fields.refuse(
                    "a name has 1 to " + MAX_NAME_LENGTH + " characters, unlike " + Words.quote(name) + ".");
        }
        return name;
    }

    private void add(Action action) {
        actions.add(new Step.Timed(at, action));
    }

    private Action.Screen screen(JsonNode json) {
        var screen = new Numbers(json, place + ", screen", "width", "height", "density", "insets", "turnedInsets");
        List<Float> insets = screen.has("insets") ? screen.vector("insets", 4, 4) : Action.Screen.DEFAULT.insets();
        return new Action.Screen(
                (int) screen.number("width", 1, MAX_PIXELS),
                (int) screen.number("height", 1, MAX_PIXELS),
                (float) screen.number("density", 0.1, 16, 1),
                insets,
                screen.has("turnedInsets")
                        ? screen.vector("turnedInsets", 4, 4)
                        : List.of(insets.get(1), insets.get(2), insets.get(3), insets.get(0)));
    }

    private List<Float> camera(JsonNode json) {
        var camera = new Numbers(json, place + ", camera", "position", "lookAt", "fieldOfView", "height");
        List<Float> numbers = new ArrayList<>(camera.vector("position", 3, 3));
        numbers.add((float) camera.number("fieldOfView", 0.01, 179, 45));
        numbers.addAll(camera.vector("lookAt", 3, 3));
        numbers.add((float) camera.number("height", 0, 1e9, 0));
        return List.copyOf(numbers);
    }

    private List<Float> quaternion(List<Float> rotation) {
        Expr given =
                Expr.fixed(rotation.stream().mapToDouble(Float::doubleValue).toArray());
        float[] turn =
                Tape.evaluate(rotation.size() == 3 ? Matrices.quaternionOfEuler(given) : Vectors.normalize(given));
        if (turn[0] == 0 && turn[1] == 0 && turn[2] == 0 && turn[3] == 0) {
            throw fields.refuse(
                    "\"tilt\" is no rotation. Give three angles in degrees, or a quaternion that is not 0.");
        }
        return List.of(turn[0], turn[1], turn[2], turn[3]);
    }
}
