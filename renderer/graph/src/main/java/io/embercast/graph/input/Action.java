package io.embercast.graph.input;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** One thing that happens to a device, or that a host does. Places are {@code screen.uv}. */
public sealed interface Action {
    record Point(float x, float y) {}

    /** All the fingers that are down now. */
    record Touches(List<Point> fingers) implements Action {}

    /**
     * Two fingers on either side of a point, whatever the shape of the screen.
     *
     * @param reach from the point to each, as a share of the screen's shorter side
     */
    record FingerPair(Point center, double reach, double degrees) implements Action {}

    /**
     * A screen as it is held.
     *
     * @param insets top, right, bottom and left, in pixels
     * @param turnedInsets the same once the device is turned
     */
    record Screen(int width, int height, float density, List<Float> insets, List<Float> turnedInsets)
            implements Action {
        /** What an effect is told until a device speaks. */
        public static final Screen DEFAULT = new Screen(1280, 720, 1, List.of(0f, 0f, 0f, 0f), List.of(0f, 0f, 0f, 0f));

        public Screen held(boolean inLandscape) {
            return inLandscape == width > height
                    ? this
                    : new Screen(
                            /* width= */ height,
                            /* height= */ width,
                            density,
                            /* insets= */ turnedInsets,
                            /* turnedInsets= */ insets);
        }
    }

    record Rotate(boolean toLandscape) implements Action {}

    /** A unit quaternion. */
    record Tilt(List<Float> worldFromScreen) implements Action {}

    record Accelerate(List<Float> acceleration) implements Action {}

    /** Position, field of view, target and orthographic height. None means the effect's own camera. */
    record Look(List<Float> camera) implements Action {}

    record Fire(String event) implements Action {}

    record Feed(String signal, List<Float> value) implements Action {}

    record SetParameter(String name, JsonNode value) implements Action {}
}
