package io.embercast.vdb;

import java.util.stream.DoubleStream;

/**
 * An invertible affine map from index space, where voxel centres have whole coordinates, to world space.
 *
 * @param xAxis the step in the world from a voxel to its neighbour in x: the Jacobian's first column
 * @param yAxis the same in y
 * @param zAxis the same in z
 * @param translation the world position of the centre of voxel (0, 0, 0)
 */
public record Transform(Vec3 xAxis, Vec3 yAxis, Vec3 zAxis, Vec3 translation) {
    public static final Transform IDENTITY = ofVoxelSize(1);

    public Transform {
        double determinant = xAxis.dot(yAxis.cross(zAxis));
        if (!Double.isFinite(determinant) || !Double.isFinite(1 / determinant) || !translation.isFinite()) {
            throw new IllegalArgumentException("The transform is not finite, or gives the voxels no volume");
        }
    }

    public static Transform ofVoxelSize(double size) {
        return ofVoxelSize(new Vec3(size, size, size), Vec3.ZERO);
    }

    public static Transform ofVoxelSize(Vec3 size, Vec3 translation) {
        return new Transform(new Vec3(size.x(), 0, 0), new Vec3(0, size.y(), 0), new Vec3(0, 0, size.z()), translation);
    }

    /** From 16 numbers in the order of {@link #worldFromIndexMatrix()}. */
    public static Transform ofMatrix(double... m) {
        if (m.length != 16 || m[3] != 0 || m[7] != 0 || m[11] != 0) {
            throw new IllegalArgumentException("The transform is not an affine 4x4 matrix");
        }
        return new Transform(
                new Vec3(m[0], m[1], m[2]),
                new Vec3(m[4], m[5], m[6]),
                new Vec3(m[8], m[9], m[10]),
                new Vec3(m[12], m[13], m[14]));
    }

    /** Column by column, with the translation at 12 to 14, as OpenGL and JOML take it. */
    public double[] worldFromIndexMatrix() {
        return new double[] {
            xAxis.x(), xAxis.y(), xAxis.z(), 0,
            yAxis.x(), yAxis.y(), yAxis.z(), 0,
            zAxis.x(), zAxis.y(), zAxis.z(), 0,
            translation.x(), translation.y(), translation.z(), 1
        };
    }

    public Vec3 worldFromIndex(Vec3 point) {
        return worldFromIndexDirection(point).plus(translation);
    }

    public Vec3 indexFromWorld(Vec3 point) {
        return indexFromWorldDirection(point.minus(translation));
    }

    /** Applies the Jacobian. */
    public Vec3 worldFromIndexDirection(Vec3 direction) {
        return xAxis.times(direction.x()).plus(yAxis.times(direction.y())).plus(zAxis.times(direction.z()));
    }

    /** Applies the inverse Jacobian. */
    public Vec3 indexFromWorldDirection(Vec3 direction) {
        double determinant = determinant();
        return new Vec3(
                direction.dot(yAxis.cross(zAxis)) / determinant,
                direction.dot(zAxis.cross(xAxis)) / determinant,
                direction.dot(xAxis.cross(yAxis)) / determinant);
    }

    /** Applies the transposed inverse Jacobian, which is how gradients and normals move. */
    public Vec3 worldFromIndexGradient(Vec3 gradient) {
        return yAxis.cross(zAxis)
                .times(gradient.x())
                .plus(zAxis.cross(xAxis).times(gradient.y()))
                .plus(xAxis.cross(yAxis).times(gradient.z()))
                .times(1 / determinant());
    }

    /** The Jacobian's determinant: a voxel's volume in the world, negative when the map mirrors. */
    public double determinant() {
        return xAxis.dot(yAxis.cross(zAxis));
    }

    public Vec3 voxelSize() {
        return new Vec3(xAxis.length(), yAxis.length(), zAxis.length());
    }

    /** The map from world space to index space. */
    public Transform inverse() {
        return new Transform(
                indexFromWorldDirection(new Vec3(1, 0, 0)),
                indexFromWorldDirection(new Vec3(0, 1, 0)),
                indexFromWorldDirection(new Vec3(0, 0, 1)),
                indexFromWorld(Vec3.ZERO));
    }

    /** Whether the two put the voxels of any grid in the same places, to well within a voxel. */
    public boolean matches(Transform other) {
        Transform change = then(other.inverse());
        return change.xAxis.minus(IDENTITY.xAxis).length() < 1e-6
                && change.yAxis.minus(IDENTITY.yAxis).length() < 1e-6
                && change.zAxis.minus(IDENTITY.zAxis).length() < 1e-6
                && change.translation.length() < 1e-3;
    }

    public boolean hasCubicVoxels() {
        double square = xAxis.dot(xAxis);
        return DoubleStream.of(
                        yAxis.dot(yAxis) - square,
                        zAxis.dot(zAxis) - square,
                        xAxis.dot(yAxis),
                        yAxis.dot(zAxis),
                        zAxis.dot(xAxis))
                .allMatch(error -> Math.abs(error) < 1e-5 * square);
    }

    /** The side of a cube as large as a voxel. */
    public double voxelWidth() {
        return Math.cbrt(Math.abs(determinant()));
    }

    /** Scales, then turns about the fixed X, Y and Z axes in that order, then moves. */
    public static Transform placing(Vec3 translation, Vec3 rotationDegrees, Vec3 scale) {
        Transform placed = ofVoxelSize(scale, Vec3.ZERO);
        for (int axis = 0; axis < 3; axis++) {
            double angle = Math.toRadians(rotationDegrees.toArray()[axis]);
            double[] turn = IDENTITY.worldFromIndexMatrix();
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            turn[5 * u] = Math.cos(angle);
            turn[5 * v] = Math.cos(angle);
            turn[4 * u + v] = Math.sin(angle);
            turn[4 * v + u] = -Math.sin(angle);
            placed = placed.then(ofMatrix(turn));
        }
        return new Transform(placed.xAxis, placed.yAxis, placed.zAxis, translation);
    }

    /** This map followed by {@code next}. */
    public Transform then(Transform next) {
        return new Transform(
                next.worldFromIndexDirection(xAxis),
                next.worldFromIndexDirection(yAxis),
                next.worldFromIndexDirection(zAxis),
                next.worldFromIndex(translation));
    }
}
