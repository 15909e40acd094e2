package io.embercast.graph.input;

import io.embercast.graph.plan.Sensed;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds taps, presses, pans, pinches and twists in what fingers do. Lengths are shares of the screen's shorter side. */
final class Gestures {
    static final double LONG_SECONDS = 0.5;
    private static final double DOUBLE_SECONDS = 0.35;
    private static final double STILL_LENGTH = 0.03;
    private static final double DOUBLE_LENGTH = 0.15;

    private final Function<Sensed, Level> levels;
    private final int stepsPerSecond;
    private final double[] places = new double[2 * Sensed.MAX_FINGERS];
    private List<Action.Point> fingers = List.of();
    private Action.Point pressed = new Action.Point(0.5f, 0.5f);
    private Action.Point tapped = pressed;
    private long pressStep;
    private long tapStep = Integer.MIN_VALUE;

    /** One finger is down, and has neither moved nor become a long press. */
    private boolean isStill;

    Gestures(Function<Sensed, Level> levels, int stepsPerSecond) {
        this.levels = levels;
        this.stepsPerSecond = stepsPerSecond;
        Arrays.fill(places, 0.5);
        level(Sensed.FINGERS).set(0, places);
        level(Sensed.POSITION).set(0, 0.5, 0.5);
        level(Sensed.PINCH).set(0, 1);
    }

    private Level level(Sensed sensed) {
        return levels.apply(sensed);
    }

    /** Lets time pass, up to and including a step. */
    void waitUntil(long step) {
        long due = pressStep + Step.numberAt(LONG_SECONDS, stepsPerSecond);
        if (isStill && due <= step) {
            isStill = false;
            level(Sensed.LONG_PRESS).fire(due);
        }
    }

    void touch(long step, Action.FingerPair pair) {
        double x = pair.reach() * Math.cos(Math.toRadians(pair.degrees())) / wide();
        double y = pair.reach() * Math.sin(Math.toRadians(pair.degrees())) / high();
        touch(
                step,
                Stream.of(-1, 1)
                        .map(side -> new Action.Point((float) (pair.center().x() + side * x), (float)
                                (pair.center().y() + side * y)))
                        .toList());
    }

    void touch(long step, List<Action.Point> next) {
        List<Action.Point> last = fingers;
        fingers = next;
        level(Sensed.DOWN).set(step, next.isEmpty() ? 0 : 1);
        level(Sensed.COUNT).set(step, next.size());
        if (next.isEmpty()) {
            if (!last.isEmpty()) {
                release(step);
            }
            return;
        }
        for (int i = 0; i < next.size(); i++) {
            places[2 * i] = next.get(i).x();
            places[2 * i + 1] = next.get(i).y();
        }
        level(Sensed.FINGERS).set(step, places);
        level(Sensed.POSITION).set(step, places[0], places[1]);
        if (last.isEmpty()) {
            level(Sensed.PRESS).fire(step);
            pressed = next.get(0);
            pressStep = step;
            isStill = true;
        }
        isStill &= next.size() == 1 && distance(pressed, next.get(0)) <= STILL_LENGTH;
        if (next.size() == last.size()) {
            move(step, last, next);
        } else {
            level(Sensed.POSITION).settle();
        }
    }

    private void release(long step) {
        level(Sensed.RELEASE).fire(step);
        if (isStill) {
            level(Sensed.TAP).fire(step);
            boolean isSecond =
                    step - tapStep <= DOUBLE_SECONDS * stepsPerSecond && distance(tapped, pressed) <= DOUBLE_LENGTH;
            if (isSecond) {
                level(Sensed.DOUBLE_TAP).fire(step);
            }
            tapStep = isSecond ? Integer.MIN_VALUE : step;
            tapped = pressed;
        }
        isStill = false;
    }

    private void move(long step, List<Action.Point> from, List<Action.Point> to) {
        double x = 0;
        double y = 0;
        for (int i = 0; i < to.size(); i++) {
            x += to.get(i).x() - from.get(i).x();
            y += to.get(i).y() - from.get(i).y();
        }
        Level pan = level(Sensed.PAN);
        pan.set(step, pan.get(0) + x / to.size(), pan.get(1) + y / to.size());
        if (to.size() > 1 && span(from) > 1e-3 && span(to) > 1e-3) {
            level(Sensed.PINCH).set(step, level(Sensed.PINCH).get(0) * span(to) / span(from));
            double turn = Math.toDegrees(Math.IEEEremainder(angle(to) - angle(from), 2 * Math.PI));
            level(Sensed.TWIST).set(step, level(Sensed.TWIST).get(0) + turn);
        }
    }

    private double span(List<Action.Point> pair) {
        return distance(pair.get(0), pair.get(1));
    }

    private double angle(List<Action.Point> pair) {
        return Math.atan2(
                (pair.get(1).y() - pair.get(0).y()) * high(),
                (pair.get(1).x() - pair.get(0).x()) * wide());
    }

    private double distance(Action.Point a, Action.Point b) {
        return Math.hypot((a.x() - b.x()) * wide(), (a.y() - b.y()) * high());
    }

    private double wide() {
        return Math.max(1, level(Sensed.ASPECT).get(0));
    }

    private double high() {
        return Math.max(1, 1 / level(Sensed.ASPECT).get(0));
    }
}
