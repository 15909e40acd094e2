package io.embercast.graph.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Steps in order of time. Two logs that are given the same steps are the same. Not thread-safe. */
public final class InputLog {
    /** Ten minutes of a sensor that speaks in every step. */
    public static final int MAX_STEPS = 36_000;

    private static final int MAX_ACTIONS = 8 * MAX_STEPS;

    private final List<Step> steps = new ArrayList<>();
    private final List<Step.Timed> actions = new ArrayList<>();

    public InputLog() {}

    /** @param given in order of time */
    public InputLog(List<Step> given) {
        replaceWith(given);
    }

    /**
     * Logs a step. Like a tape, the log loses what lay after it. A log that is full forgets its older half, but for how
     * things stood then.
     */
    public void add(Step step) {
        while (!steps.isEmpty() && steps.get(steps.size() - 1).at() > step.at()) {
            remove(steps.size() - 1);
        }
        for (int i = steps.size() - 1; i >= 0 && steps.get(i).at() == step.at(); i--) {
            if (!Collections.disjoint(steps.get(i).subjects(), step.subjects())) {
                if (step.supersedes(steps.get(i)) && !changesFingers(i)) {
                    remove(i);
                }
                break;
            }
        }
        append(step);
        if (steps.size() > MAX_STEPS || actions.size() > MAX_ACTIONS) {
            int half = steps.size() / 2;
            replaceWith(Stream.concat(
                            standing(steps.subList(0, half)).stream(),
                            steps.stream().skip(half))
                    .toList());
        }
    }

    /** Where a finger came down is where its gesture starts, so no move may take the place of that. */
    private boolean changesFingers(int index) {
        List<Integer> counts = steps.get(index).fingerCounts();
        for (int i = index - 1; i >= 0 && !counts.isEmpty(); i--) {
            if (!steps.get(i).fingerCounts().isEmpty()) {
                return !steps.get(i).fingerCounts().equals(counts);
            }
        }
        return !counts.isEmpty();
    }

    private void append(Step step) {
        steps.add(step);
        for (Step.Timed action : step.actions()) {
            int place = actions.size();
            while (place > 0 && actions.get(place - 1).at() > action.at()) {
                place--;
            }
            actions.add(place, action);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two steps may hold equal actions.
    private void remove(int index) {
        for (Step.Timed action : steps.remove(index).actions()) {
            int place = actions.size() - 1;
            while (actions.get(place) != action) {
                place--;
            }
            actions.remove(place);
        }
    }

    public void replaceWith(List<Step> others) {
        steps.clear();
        actions.clear();
        others.forEach(this::append);
    }

    /** Steps at time 0 that leave the screen, the sensors and the signals as they stand at the end of the log. */
    public List<Step> standing() {
        return standing(steps);
    }

    private static List<Step> standing(List<Step> steps) {
        Deque<Step> kept = new ArrayDeque<>();
        Set<String> settled = new HashSet<>();
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (steps.get(i).isPassive() && settled.addAll(steps.get(i).subjects())) {
                kept.push(steps.get(i).movedTo(0));
            }
        }
        return List.copyOf(kept);
    }

    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    List<Step.Timed> actions() {
        return actions;
    }

    /** The time of the last step, or 0. */
    public double lastSeconds() {
        return steps.isEmpty() ? 0 : steps.get(steps.size() - 1).at();
    }

    /** The screen as it is held at a time. */
    public Action.Screen screenAt(double seconds) {
        Action.Screen screen = Action.Screen.DEFAULT;
        for (Step.Timed timed : actions) {
            if (timed.at() <= seconds && timed.action() instanceof Action.Screen given) {
                screen = given;
            } else if (timed.at() <= seconds && timed.action() instanceof Action.Rotate rotate) {
                screen = screen.held(rotate.toLandscape());
            }
        }
        return screen;
    }
}
