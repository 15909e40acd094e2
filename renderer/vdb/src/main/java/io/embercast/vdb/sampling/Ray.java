package io.embercast.vdb.sampling;

import io.embercast.vdb.Vec3;

/** The points {@code origin + t * direction} for t from {@code start} to {@code end}. */
public record Ray(Vec3 origin, Vec3 direction, double start, double end) {
    public Ray {
        if (!origin.isFinite() || !direction.isFinite() || direction.length() == 0 || !(start <= end)) {
            throw new IllegalArgumentException("A ray needs a finite origin, a direction, and a start before its end");
        }
    }

    /** From the origin on, without end. */
    public Ray(Vec3 origin, Vec3 direction) {
        this(origin, direction, 0, Double.POSITIVE_INFINITY);
    }

    public Vec3 at(double t) {
        return origin.plus(direction.times(t));
    }
}
