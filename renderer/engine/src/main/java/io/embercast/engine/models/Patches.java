package io.embercast.engine.models;

import io.embercast.engine.models.Geometry.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Builds geometry from surfaces over the UV square. Seen from the front, U runs to the right and V up. */
final class Patches {
    record Point(Vector3d position, Vector3d normal, double u, double v) {}

    interface Surface {
        Point at(double u, double v);
    }

    private final List<Point> points = new ArrayList<>();
    private final IntStream.Builder indices = IntStream.builder();

    Patches add(int columns, int rows, Surface surface) {
        int first = points.size();
        for (int row = 0; row <= rows; row++) {
            for (int column = 0; column <= columns; column++) {
                points.add(surface.at((double) column / columns, (double) row / rows));
                if (row > 0 && column > 0) {
                    int corner = first + row * (columns + 1) + column;
                    int below = corner - columns - 1;
                    triangle(below - 1, below, corner);
                    triangle(below - 1, corner, corner - 1);
                }
            }
        }
        return this;
    }

    /** A disc that faces along a normal. Its rim lies where that of a tube around the same two axes does. */
    Patches addDisc(int segments, Vector3d center, Vector3d normal, Vector3d toRim) {
        Vector3d up = new Vector3d(normal).cross(toRim);
        return add(segments, 1, (u, v) -> {
            double x = (1 - v) * cos(u);
            double y = (1 - v) * sin(u);
            return new Point(new Vector3d(center).fma(x, toRim).fma(y, up), normal, (1 + x) / 2, (1 + y) / 2);
        });
    }

    /** Of whole turns. It is exact at every quarter, so that seams close and poles are points. */
    static double sin(double turns) {
        return 2 * turns == Math.rint(2 * turns) ? 0 : StrictMath.sin(2 * Math.PI * turns);
    }

    static double cos(double turns) {
        return sin(turns + 0.25);
    }

    private void triangle(int a, int b, int c) {
        if (isApart(a, b) && isApart(b, c) && isApart(c, a)) {
            indices.add(a).add(b).add(c);
        }
    }

    private boolean isApart(int a, int b) {
        return points.get(a).position.distanceSquared(points.get(b).position) > 0;
    }

    Geometry build() {
        float[] positions = new float[3 * points.size()];
        float[] normals = new float[3 * points.size()];
        float[] uv = new float[2 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            for (int axis = 0; axis < 3; axis++) {
                positions[3 * i + axis] = (float) point.position.get(axis);
                normals[3 * i + axis] = (float) point.normal.get(axis);
            }
            uv[2 * i] = (float) point.u;
            uv[2 * i + 1] = (float) point.v;
        }
        return Frames.completed(new Geometry(
                Map.of(Attribute.POSITION, positions, Attribute.NORMAL, normals, Attribute.UV, uv),
                indices.build().toArray(),
                List.of()));
    }
}
