package io.embercast.vdb.tools;

import io.embercast.vdb.Grid;
import io.embercast.vdb.ToolException;
import io.embercast.vdb.Vec3;
import io.embercast.vdb.Work;
import io.embercast.vdb.points.PointGrid;
import io.embercast.vdb.points.Points;
import io.embercast.vdb.sampling.Interpolation;
import io.embercast.vdb.sampling.Sampler;

/** Carries points along a grid of velocities, which are in world units a second. */
public final class Advection {
    private Advection() {}

    /**
     * The points after some time.
     *
     * @param order of the Runge–Kutta method, from 1 (Euler's) to 4
     * @param seconds in all, which are cut into equal steps
     */
    public static PointGrid of(PointGrid points, Grid velocity, int order, double seconds, int steps, Work work) {
        ToolException.requireBetween("order", order, 1, 4);
        ToolException.requireBetween("number of steps", steps, 1, 100_000);
        if (velocity.valueType().components() != 3) {
            throw new ToolException(
                    velocity, "holds " + velocity.valueType().label() + ", and a velocity has three components");
        }
        return Points.moved(
                points,
                () -> {
                    Sampler flow = Sampler.of(velocity, Interpolation.TRILINEAR);
                    return point -> {
                        Vec3 at = points.position(point);
                        for (int step = 0; step < steps; step++) {
                            at = at.plus(slope(flow, at, seconds / steps, order).times(seconds / steps));
                        }
                        return at;
                    };
                },
                work);
    }

    private static Vec3 slope(Sampler flow, Vec3 at, double step, int order) {
        Vec3 first = flow.vectorAtWorld(at);
        if (order == 1) {
            return first;
        }
        Vec3 second = flow.vectorAtWorld(at.plus(first.times(step / 2)));
        if (order == 2) {
            return second;
        }
        if (order == 3) {
            Vec3 last = flow.vectorAtWorld(at.plus(second.times(2).minus(first).times(step)));
            return first.plus(second.times(4)).plus(last).times(1.0 / 6);
        }
        Vec3 third = flow.vectorAtWorld(at.plus(second.times(step / 2)));
        Vec3 last = flow.vectorAtWorld(at.plus(third.times(step)));
        return first.plus(second.plus(third).times(2)).plus(last).times(1.0 / 6);
    }
}
