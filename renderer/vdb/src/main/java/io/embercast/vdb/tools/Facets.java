package io.embercast.vdb.tools;

import io.embercast.vdb.Coord;
import io.embercast.vdb.Vec3;

/** The triangles near one bundle of columns, laid out for measuring distances to them from its corner. */
final class Facets {
    private static final int STRIDE = 22;
    private static final int NORMAL = 18;

    /** The centroid of each, and the radius of a ball around it that holds the triangle. */
    final float[] balls;

    // For each edge its start and its vector; then the normal and the inverse of its square.
    private final double[] data;

    Facets(Soup soup, Coord corner, int[] triangles) {
        balls = new float[4 * triangles.length];
        data = new double[STRIDE * triangles.length];
        double[] from = corner.toVec3().toArray();
        for (int facet = 0; facet < triangles.length; facet++) {
            int at = STRIDE * facet;
            for (int i = 0; i < 9; i++) {
                double start = soup.coordinate(triangles[facet], i / 3, i % 3);
                data[at + 6 * (i / 3) + i % 3] = start - from[i % 3];
                data[at + 6 * (i / 3) + 3 + i % 3] = soup.coordinate(triangles[facet], (i / 3 + 1) % 3, i % 3) - start;
            }
            Vec3 normal = vector(at + 3).cross(vector(at + 9));
            data[at + NORMAL] = normal.x();
            data[at + NORMAL + 1] = normal.y();
            data[at + NORMAL + 2] = normal.z();
            data[at + NORMAL + 3] = normal.dot(normal) > 1e-24 ? 1 / normal.dot(normal) : 0;
            Vec3 middle = vector(at).plus(vector(at + 6)).plus(vector(at + 12)).times(1.0 / 3);
            balls[4 * facet] = (float) middle.x();
            balls[4 * facet + 1] = (float) middle.y();
            balls[4 * facet + 2] = (float) middle.z();
            balls[4 * facet + 3] = (float) Math.max(
                    vector(at).minus(middle).length(),
                    Math.max(
                            vector(at + 6).minus(middle).length(),
                            vector(at + 12).minus(middle).length()));
        }
    }

    private Vec3 vector(int at) {
        return new Vec3(data[at], data[at + 1], data[at + 2]);
    }

    double low(int facet, int axis) {
        int at = STRIDE * facet + axis;
        return Math.min(data[at], Math.min(data[at + 6], data[at + 12]));
    }

    double high(int facet, int axis) {
        int at = STRIDE * facet + axis;
        return Math.max(data[at], Math.max(data[at + 6], data[at + 12]));
    }

    /** The square of the distance to a triangle, or {@code best} if that is less. */
    double nearer(int facet, double x, double y, double z, double best) {
        int first = STRIDE * facet;
        double nx = data[first + NORMAL];
        double ny = data[first + NORMAL + 1];
        double nz = data[first + NORMAL + 2];
        double height = (x - data[first]) * nx + (y - data[first + 1]) * ny + (z - data[first + 2]) * nz;
        double toPlane = height * height * data[first + NORMAL + 3];
        if (toPlane >= best) {
            return best;
        }
        boolean isFlat = data[first + NORMAL + 3] == 0;
        boolean isAbove = true;
        double nearest = best;
        for (int at = first; at < first + NORMAL; at += 6) {
            double px = x - data[at];
            double py = y - data[at + 1];
            double pz = z - data[at + 2];
            double ex = data[at + 3];
            double ey = data[at + 4];
            double ez = data[at + 5];
            if (isFlat || px * (ey * nz - ez * ny) + py * (ez * nx - ex * nz) + pz * (ex * ny - ey * nx) > 0) {
                isAbove = false;
                double along = px * ex + py * ey + pz * ez;
                double length = ex * ex + ey * ey + ez * ez;
                double square = px * px
                        + py * py
                        + pz * pz
                        - (along <= 0 ? 0 : along >= length ? 2 * along - length : along * along / length);
                nearest = square < nearest ? square : nearest;
            }
        }
        return isAbove ? toPlane : nearest < 0 ? 0 : nearest;
    }
}
