package io.embercast.graph.scenarios;

import java.util.List;
import java.util.Map;

/** What a scenario asks of an effect at one time. */
public sealed interface Check {
    /** The step that asks it. They count from 1, as written. */
    int step();

    double at();

    record Expect(int step, double at, String formula) implements Check {}

    /** Its limits stand in place of the device's own, by the names of a profile's budget */
    record Budget(int step, double at, Map<String, Double> limits) implements Check {}

    record Screenshot(int step, double at, String name, Tolerance tolerance, List<Mask> masks) implements Check {
        public String fileName(String device) {
            return name + "." + device + ".png";
        }
    }

    /**
     * How far a screenshot may be from its baseline.
     *
     * @param deltaE how far a pixel's colour may be from the baseline's, in CIELAB
     * @param share of the pixels, which may be further
     */
    record Tolerance(double deltaE, double share) {
        /** A difference that is just noticeable, in no pixel. */
        public static final Tolerance DEFAULT = new Tolerance(2.3, 0);
    }

    /** A part of the picture that is not compared, in {@code screen.uv}. */
    record Mask(double left, double bottom, double right, double top) {
        public boolean covers(double u, double v) {
            return u >= left && u <= right && v >= bottom && v <= top;
        }
    }
}
