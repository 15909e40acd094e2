package io.embercast.vdb.sampling;

import io.embercast.vdb.Accessor;
import io.embercast.vdb.Grid;
import io.embercast.vdb.GridClass;
import io.embercast.vdb.Transform;
import io.embercast.vdb.Vec3;

/** Samples a grid anywhere, active or not. It holds an {@link Accessor}, so each thread needs its own. */
public final class Sampler {
    private final Accessor voxels;
    private final Transform transform;
    private final Interpolation interpolation;
    private final boolean staggered;
    private final double[] xWeights = new double[3];
    private final double[] yWeights = new double[3];
    private final double[] zWeights = new double[3];

    private Sampler(Grid grid, Interpolation interpolation, boolean staggered) {
        this.voxels = grid.tree().accessor();
        this.transform = grid.transform();
        this.interpolation = interpolation;
        this.staggered = staggered && grid.valueType().components() == 3;
    }

    /** Staggered if the grid's class says so. */
    public static Sampler of(Grid grid, Interpolation interpolation) {
        return new Sampler(grid, interpolation, grid.gridClass() == GridClass.STAGGERED);
    }

    /** Takes each component of a vector to lie on its voxel's lower face, whatever the grid's class. */
    public static Sampler staggered(Grid grid, Interpolation interpolation) {
        return new Sampler(grid, interpolation, true);
    }

    /** The number, or a vector's first component. */
    public double atWorld(Vec3 point) {
        return atIndex(transform.indexFromWorld(point), 0);
    }

    /** The vector as the grid holds it: it is not turned by the transform. */
    public Vec3 vectorAtWorld(Vec3 point) {
        Vec3 index = transform.indexFromWorld(point);
        return new Vec3(atIndex(index, 0), atIndex(index, 1), atIndex(index, 2));
    }

    /** Change per world unit, by central differences one voxel to each side. */
    public Vec3 gradientAtWorld(Vec3 point) {
        Vec3 index = transform.indexFromWorld(point);
        return transform.worldFromIndexGradient(new Vec3(
                slope(index, new Vec3(1, 0, 0)), slope(index, new Vec3(0, 1, 0)), slope(index, new Vec3(0, 0, 1))));
    }

    public double atIndex(Vec3 point, int component) {
        int x = weigh(point.x() + (staggered && component == 0 ? 0.5 : 0), xWeights);
        int y = weigh(point.y() + (staggered && component == 1 ? 0.5 : 0), yWeights);
        int z = weigh(point.z() + (staggered && component == 2 ? 0.5 : 0), zWeights);
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                for (int k = 0; k < 3; k++) {
                    double weight = xWeights[i] * yWeights[j] * zWeights[k];
                    // Besides the time saved, an infinite neighbour of no weight must not make a NaN.
                    if (weight != 0) {
                        sum += weight * voxels.get(x + i - 1, y + j - 1, z + k - 1, component);
                    }
                }
            }
        }
        return sum;
    }

    private double slope(Vec3 index, Vec3 step) {
        return (atIndex(index.plus(step), 0) - atIndex(index.minus(step), 0)) / 2;
    }

    /** Gives the middle one of three voxels along an axis, and their weights. */
    private int weigh(double position, double[] weights) {
        double middle = Math.floor(interpolation == Interpolation.POINT ? position + 0.5 : position);
        double t = interpolation == Interpolation.POINT ? 0 : position - middle;
        if (interpolation == Interpolation.QUADRATIC) {
            weights[0] = t * (t - 1) / 2;
            weights[1] = 1 - t * t;
            weights[2] = t * (t + 1) / 2;
        } else {
            weights[1] = 1 - t;
            weights[2] = t;
        }
        return (int) middle;
    }
}
