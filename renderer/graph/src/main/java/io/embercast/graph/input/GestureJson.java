package io.embercast.graph.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Reads a gesture as what fingers would do, so that a written one is found by the same code as a real one. */
final class GestureJson {
    private static final Action LIFT = new Action.Touches(List.of());
    private static final int MOVES_PER_SECOND = 120;
    private static final double LONGEST_SECONDS = 60;
    private static final double REACH = 0.15;

    private final Numbers step;
    private final String place;
    private final double at;

    GestureJson(Numbers step, String place, double at) {
        this.step = step;
        this.place = place;
        this.at = at;
    }

    List<Step.Timed> read(String gesture) {
        return switch (gesture) {
            case "tap" -> press(step.point(gesture), at, 0);
            case "doubleTap" ->
                Stream.of(at, at + 0.15)
                        .flatMap(start -> press(step.point(gesture), start, 0).stream())
                        .toList();
            case "longPress" -> longPress();
            case "pan" -> pan(inside(gesture, "from", "to", "duration"));
            case "pinch" -> pinch(inside(gesture, "center", "scale", "duration"));
            default -> twist(inside(gesture, "center", "degrees", "duration"));
        };
    }

    private Numbers inside(String gesture, String... known) {
        return new Numbers(step.required(gesture), place + ", " + gesture, known);
    }

    private static List<Step.Timed> press(Action.Point point, double start, double seconds) {
        return List.of(
                new Step.Timed(start, new Action.Touches(List.of(point))), new Step.Timed(start + seconds, LIFT));
    }

    private List<Step.Timed> longPress() {
        if (!step.required("longPress").isObject()) {
            return press(step.point("longPress"), at, 0.6);
        }
        Numbers press = inside("longPress", "position", "duration");
        return press(
                press.point("position"), at, press.number("duration", Gestures.LONG_SECONDS, LONGEST_SECONDS, 0.6));
    }

    private List<Step.Timed> pan(Numbers pan) {
        Action.Point from = pan.point("from");
        Action.Point to = pan.point("to");
        return moving(
                pan,
                share -> new Action.Touches(List.of(
                        new Action.Point((float) (from.x() + (to.x() - from.x()) * share), (float)
                                (from.y() + (to.y() - from.y()) * share)))));
    }

    private List<Step.Timed> pinch(Numbers pinch) {
        double scale = pinch.number("scale", 0.05, 20);
        Action.Point center = centerOf(pinch);
        return moving(pinch, share -> new Action.FingerPair(center, REACH * (1 + (scale - 1) * share), 0));
    }

    private List<Step.Timed> twist(Numbers twist) {
        double degrees = twist.number("degrees", -720, 720);
        Action.Point center = centerOf(twist);
        return moving(twist, share -> new Action.FingerPair(center, REACH, degrees * share));
    }

    private static Action.Point centerOf(Numbers gesture) {
        return gesture.has("center") ? gesture.point("center") : new Action.Point(0.5f, 0.5f);
    }

    private List<Step.Timed> moving(Numbers gesture, DoubleFunction<Action> fingersAt) {
        double seconds = gesture.number("duration", 0.05, LONGEST_SECONDS, 0.5);
        int moves = (int) Math.round(seconds * MOVES_PER_SECOND);
        List<Step.Timed> actions = new ArrayList<>();
        for (int i = 0; i <= moves; i++) {
            actions.add(new Step.Timed(at + seconds * i / moves, fingersAt.apply((double) i / moves)));
        }
        actions.add(new Step.Timed(at + seconds, LIFT));
        return actions;
    }
}
