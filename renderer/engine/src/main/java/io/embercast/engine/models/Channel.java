package io.embercast.engine.models;

import java.util.Arrays;
import org.joml.Quaterniond;

/**
 * The keys of one property of one node. They are interpolated as in appendix C of the glTF 2.0 specification.
 *
 * @param values for a cubic spline, each key has its incoming tangent, its value and its outgoing tangent
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Channel(int node, Property property, Interpolation interpolation, float[] seconds, float[] values) {
    public enum Property {
        TRANSLATION,
        ROTATION,
        SCALE,
        WEIGHTS
    }

    public enum Interpolation {
        STEP,
        LINEAR,
        CUBICSPLINE
    }

    double endSeconds() {
        return seconds[seconds.length - 1];
    }

    /** The value a moment after a time, but on the same piece of the curve, so that a step has no speed. */
    double[] valueAt(double time, double moment) {
        int found = Arrays.binarySearch(seconds, (float) time);
        int key = found >= 0 ? found : -found - 2;
        if (key < 0 || key == seconds.length - 1 || interpolation == Interpolation.STEP) {
            return element(Math.max(0, key), 0);
        }
        double span = Math.max(seconds[key + 1] - seconds[key], 1e-9);
        double t = (time + moment - seconds[key]) / span;
        double[] from = element(key, 0);
        double[] to = element(key + 1, 0);
        if (interpolation == Interpolation.CUBICSPLINE) {
            double[] leaving = element(key, 1);
            double[] arriving = element(key + 1, -1);
            double eased = t * t * (3 - 2 * t);
            Arrays.setAll(
                    from,
                    i -> from[i]
                            + eased * (to[i] - from[i])
                            + span * t * (t - 1) * ((t - 1) * leaving[i] + t * arriving[i]));
            return from;
        }
        if (property == Property.ROTATION) {
            Quaterniond turn = quaternion(from).slerp(quaternion(to), t);
            return new double[] {turn.x, turn.y, turn.z, turn.w};
        }
        Arrays.setAll(from, i -> from[i] + t * (to[i] - from[i]));
        return from;
    }

    static Quaterniond quaternion(double[] xyzw) {
        Quaterniond turn = new Quaterniond(xyzw[0], xyzw[1], xyzw[2], xyzw[3]);
        return turn.lengthSquared() > 0 ? turn.normalize() : turn.identity();
    }

    private double[] element(int key, int tangent) {
        boolean isCubic = interpolation == Interpolation.CUBICSPLINE;
        double[] element = new double[values.length / seconds.length / (isCubic ? 3 : 1)];
        int first = element.length * (isCubic ? 3 * key + 1 + tangent : key);
        Arrays.setAll(element, i -> values[first + i]);
        return element;
    }
}
