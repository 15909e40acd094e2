package io.embercast.vdb;

import java.util.Arrays;
import java.util.Optional;

/** The least and greatest values by component. NaN takes no part, and 64-bit integers stay exact. */
final class Extremes {
    private final ValueType type;
    private final double[] lows;
    private final double[] highs;
    private long lowLong = Long.MAX_VALUE;
    private long highLong = Long.MIN_VALUE;

    Extremes(ValueType type) {
        this.type = type;
        lows = new double[type.components()];
        highs = new double[type.components()];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    }

    static boolean isNumber(Value value) {
        return Arrays.stream(value.toArray()).noneMatch(Double::isNaN);
    }

    static Value least(Value first, Value second) {
        return pick(first, second, -1);
    }

    static Value greatest(Value first, Value second) {
        return pick(first, second, 1);
    }

    private static Value pick(Value first, Value second, int direction) {
        if (first.type() == ValueType.INT64) {
            return direction * Long.compare(first.asLong(), second.asLong()) >= 0 ? first : second;
        }
        double[] picked = new double[first.type().components()];
        for (int component = 0; component < picked.length; component++) {
            picked[component] = direction
                    * Math.max(direction * first.component(component), direction * second.component(component));
        }
        return first.type().of(picked);
    }

    void addActive(Leaf leaf) {
        Mask active = leaf.activeMask();
        for (int component = 0; component < lows.length; component++) {
            double low = lows[component];
            double high = highs[component];
            for (int slot = 0; slot < Leaf.VOXELS; slot++) {
                if (active.isOn(slot)) {
                    double number = leaf.get(slot, component);
                    low = number < low ? number : low;
                    high = number > high ? number : high;
                }
            }
            lows[component] = low;
            highs[component] = high;
        }
        if (type == ValueType.INT64) {
            active.slotsOn().mapToLong(slot -> leaf.valueAt(slot).asLong()).forEach(number -> {
                lowLong = Math.min(lowLong, number);
                highLong = Math.max(highLong, number);
            });
        }
    }

    Optional<Value> min() {
        return found(lows, lowLong);
    }

    Optional<Value> max() {
        return found(highs, highLong);
    }

    private Optional<Value> found(double[] numbers, long exact) {
        for (int component = 0; component < lows.length; component++) {
            if (lows[component] > highs[component]) {
                return Optional.empty();
            }
        }
        return Optional.of(type == ValueType.INT64 ? type.ofLong(exact) : type.of(numbers));
    }
}
